"""The outside of an .htsvoice file: `KEY:value` lines, and blocks of data at given positions."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

_DATA = re.compile(rb"^\[DATA\]\r?\n", re.MULTILINE)
_SPAN = re.compile(r"([0-9]{1,12})-([0-9]{1,12})")
_MAX_HEADER_BYTES = 100_000


@dataclass(frozen=True)
class Container:
    """Whatever does not add up raises ValueError."""

    fields: dict[str, str]
    data: bytes

    @classmethod
    def parse(cls, content: bytes) -> "Container":
        if not (mark := _DATA.search(content, 0, _MAX_HEADER_BYTES)):
            raise ValueError("it has no [DATA] line")
        lines = content[: mark.start()].decode(errors="replace").splitlines()
        pairs = (line.partition(":") for line in lines)
        return cls({key.strip(): value.strip() for key, _, value in pairs}, content[mark.end() :])

    def text(self, key: str) -> str:
        if key not in self.fields:
            raise ValueError(f"it lacks {key}")
        return self.fields[key]

    def number(self, key: str, least: int, most: int) -> int:
        found = re.fullmatch(r"([0-9]{1,9})(\.0*)?", self.text(key))
        if not found or not least <= int(found[1]) <= most:
            raise ValueError(f"its {key} is {self.text(key)[:20]!r}, not from {least} to {most}")
        return int(found[1])

    def blocks(self, key: str, count: int) -> list[bytes]:
        spans = [_SPAN.fullmatch(each.strip()) for each in self.text(key).split(",")]
        ranges = [(int(span[1]), int(span[2])) for span in spans if span]
        if not len(spans) == len(ranges) == count or any(last < first for first, last in ranges):
            raise ValueError(f"its {key} gives no position")
        if any(last >= len(self.data) for _, last in ranges):
            raise ValueError(f"it ends before its {key} does")
        return [self.data[first : last + 1] for first, last in ranges]

    def block(self, key: str) -> bytes:
        return self.blocks(key, 1)[0]


def packed(
    general: Mapping[str, object],
    streams: Mapping[str, object],
    blocks: Mapping[str, Sequence[bytes]],
) -> bytes:
    positions, at = {}, 0
    for key, parts in blocks.items():
        spans = []
        for part in parts:
            spans.append(f"{at}-{at + len(part) - 1}")
            at += len(part)
        positions[key] = ",".join(spans)
    sections = {"GLOBAL": general, "STREAM": streams, "POSITION": positions, "DATA": {}}
    header = "".join(
        f"[{name}]\n" + "".join(f"{key}:{value}\n" for key, value in fields.items())
        for name, fields in sections.items()
    )
    return header.encode() + b"".join(part for parts in blocks.values() for part in parts)
