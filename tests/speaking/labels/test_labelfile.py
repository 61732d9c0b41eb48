import pytest
from hypothesis import given
from hypothesis import strategies as st

from pulsewright.base.errors import InputError
from pulsewright.speaking.labels.context import is_silence, phone_contexts, phone_of
from pulsewright.speaking.labels.labelfile import MAX_PHONES, Labels, format_labels, read_labels

BARE = Labels(
    ("x^x-pau+a=b@x_x/P:x+x", "x^pau-a+b=x@1_2/P:1+1", "pau^a-b+x=x@2_1/P:1+1"), (0, 0.1, 0.25, 0.4)
)


@pytest.fixture
def read(tmp_path):
    def read(text):
        (tmp_path / "a.lab").write_text(text)
        return read_labels(tmp_path / "a.lab")

    return read


@pytest.mark.parametrize(
    "text",
    [
        "0 1000000 pau\n1000000 2500000 a\n2500000 4000000 b\n",
        "0.0\t0.1\tSIL\n\n0.1\t0.25\ta\n  0.25 0.4 b -63.2",
        "0 0,1 sp\n0,1 0,25 a\n0,25 0,4 b",
        "0 0.1\n0.1 0.25 a\n0.25 0.4 b",
        "0.1 0.25 a\n0.25 0.4 b",
        "0 0.1 pau\n0.1 0.24 a\n0.26 0.4 b",
        "0 0.1 pau\n0.1 0.26 a\n0.24 0.4 b",
        "0 0.05 sil\n0.05 0.1 pau\n0.1 0.25 a\n0.25 0.25 sp\n0.25 0.4 b",
        "separator ;\nnfields 1\n#\n0.1 125 pau\n0.25 125 a\n0.4 125 b",
        "# aligned\n0 0.1 pau[2]\n0.1 0.25 a[2] a\n0.25 0.4 b[2]",
        format_labels(BARE),
    ],
)
def test_every_way_to_write_the_same_labels(read, text):
    assert read(text) == BARE


def test_labels_without_times(read):
    untimed = Labels(BARE.contexts)
    assert read("pau\na\nb") == read(format_labels(untimed)) == untimed
    assert read("0 0 pau\n0 0 a\n0 0 b") == untimed


def test_a_lone_pause_of_no_length_is_kept(read):
    assert [*map(phone_of, read("0.01 0.01 sil").contexts)] == ["pau"]


def test_states_keep_their_times_and_a_skipped_one_has_no_length(read):
    labels = read("0 .1 pau\n.1 .2 a[2] a\n.2 .25 a[4]\n.25 .3 b[2]\n.3 .4 b[3]")
    assert (labels.contexts, labels.boundaries_seconds) == (BARE.contexts, BARE.boundaries_seconds)
    assert labels.state_starts_seconds == ((), (0.1, 0.2, 0.2), (0.25, 0.3, 0.4))


def test_a_repeated_phone_stays_two_in_a_state_level_file(read):
    assert len(read("a[2]\na[3]\na[2]\na[3]").contexts) == 2


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("\n\n", "holds no labels"),
        ("0 1 a\nhello there you", "line 2: 'hello there you' is not a label"),
        ("0 1 a\nnan 2 b", "line 2.*not a label"),
        (f"0 1 a\n1 {'9' * 5000} b", "line 2.*not a label"),
        ("0 1 a\nb", "line 2.*has times"),
        ("0 1 a\n2 1.5 b", "line 2.*back in time"),
        ("1 2 a\n0 1 b", "line 2.*back in time"),
        ("0 1 x^x-a+b=x\n1 2 x^a", "line 2.*whole"),
        ("a\n" * (MAX_PHONES + 1), "more than 10,000 phones"),
    ],
    ids=lambda value: value[:20],
)
def test_bad_labels_are_named_with_their_line(read, text, message):
    with pytest.raises(InputError, match=f"a.lab.*{message}"):
        read(text)


@given(st.lists(st.text("x@?-+^=%2D{,*\u0259 ", min_size=1, max_size=3), min_size=1, max_size=6))
def test_any_phone_survives_being_put_in_context(phones):
    expected = ["pau" if is_silence(phone) else phone for phone in phones]
    assert [phone_of(context) for context in phone_contexts(phones)] == expected
