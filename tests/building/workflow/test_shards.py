from hypothesis import given
from hypothesis import strategies as st

from pulsewright.building.workflow.shards import FIRST_BATCH, in_batches


def quarters(count):
    return {f"{number:03}": 0.25 for number in range(count)}


@given(st.integers(1, 2000), st.floats(0.1, 20))
def test_every_shard_is_in_one_batch_and_no_batch_is_too_long_or_a_scrap(count, hours):
    batches = in_batches(quarters(count), hours)
    assert sorted(shard for each in batches.values() for shard in each) == sorted(quarters(count))
    lengths = [0.25 * len(each) for each in batches.values()]
    assert max(lengths) <= max(hours, 0.25)
    assert len(batches) == 1 or min(lengths) >= (hours - 0.25) / 8
    assert next(iter(batches)) == FIRST_BATCH


def test_a_corpus_that_fits_is_one_batch():
    assert in_batches(quarters(16), 4) == {FIRST_BATCH: [*quarters(16)]}


def test_the_first_batch_is_full_and_from_all_over_the_corpus():
    batches = in_batches(quarters(400), 4)
    assert [*map(int, batches[FIRST_BATCH])] == [*range(12, 400, 25)]
    assert [*batches][1:] == [f"_{number}" for number in range(2, 26)]
