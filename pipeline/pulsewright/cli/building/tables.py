"""Print tables of results in the terminal."""

from collections.abc import Sequence


def print_table(caption: str, header: Sequence[str], rows: Sequence[Sequence[str]]) -> None:
    widths = [max(map(len, column)) for column in zip(header, *rows, strict=True)]
    print(f"\n{caption}")
    for row in (header, *rows):
        print("  ".join(map(str.ljust, row, widths)).rstrip())
