import pytest
from threadpoolctl import ThreadpoolController

from pulsewright import Voice
from pulsewright.base.blas import ONE_BLAS_THREAD
from pulsewright.methods.mixed_phase.excitation import MixedPhase


@pytest.fixture
def threads():
    blas = ThreadpoolController().select(user_api="blas")
    with blas.limit(limits=2):
        yield lambda: min(each["num_threads"] for each in blas.info())


def test_the_limit_lasts_until_the_last_block_ends(threads):
    with ONE_BLAS_THREAD:
        with pytest.raises(KeyError), ONE_BLAS_THREAD:
            raise KeyError
        assert threads() == 1
    assert threads() == 2


def test_a_voice_speaks_in_one_thread_and_leaves_the_program_its_own(threads, monkeypatch):
    seen, render = [], MixedPhase.render
    monkeypatch.setattr(MixedPhase, "render", lambda *a: seen.append(threads()) or render(*a))
    voice = Voice.load("en")
    voice.say("Hello.")
    voice.render(voice.generate("Hello."))
    assert {threads() for _ in voice.stream("Hello.")} == {2}
    assert set(seen) == {1}
