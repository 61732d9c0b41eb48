import pickle
from dataclasses import FrozenInstanceError, dataclass, field, replace

import pytest

from pulsewright.base.records import frozen


@frozen
class Record:
    name: str
    size: int = 1
    note: str = field(default="", compare=False, repr=False)


@dataclass(frozen=True)
class Twin:
    name: str
    size: int = 1
    note: str = field(default="", compare=False, repr=False)


@pytest.mark.parametrize("kind", [Record, Twin])
def test_a_record_does_as_a_frozen_dataclass(kind):
    one = kind("a", note="b")
    assert one == kind("a") == pickle.loads(pickle.dumps(one)) != replace(one, size=2)
    assert one != ("a", 1)
    assert hash(one) == hash(("a", 1))
    assert repr(one) == f"{kind.__name__}(name='a', size=1)"
    for name in ("size", "other"):
        with pytest.raises(FrozenInstanceError):
            setattr(one, name, 2)
    with pytest.raises(FrozenInstanceError):
        del one.name
