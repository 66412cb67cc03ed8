"""The zones of large cities, and of places by their names in other languages, from a file that is made ahead.

The file's first line lists the zones. Each other line is a folded name, then the numbers of the zones that it
is taken to mean, then those of its much smaller namesakes, with tabs between. The lines are sorted, and are
searched where they lie: a dictionary of them would take ten times the memory.
"""

import gzip
from bisect import bisect_left
from functools import cache
from pathlib import Path

FILE = Path(__file__).with_name("cities.gz")
_BYTES_SEARCHED_FOR_A_PREFIX = 2000


@cache
def _contents() -> tuple[list[str], bytes]:
    zones, _, lines = gzip.decompress(FILE.read_bytes()).partition(b"\n")
    return zones.decode().split(), lines


def _zones(prefix: str, *, with_namesakes: bool) -> list[str]:
    zones, lines = _contents()
    wanted = prefix.encode(errors="replace")

    def line_at(offset: int) -> bytes:
        return lines[lines.rfind(b"\n", 0, offset) + 1 : lines.find(b"\n", offset)]

    start = bisect_left(range(len(lines)), wanted, key=line_at)
    nearby = lines[start : start + _BYTES_SEARCHED_FOR_A_PREFIX].split(b"\n")[:-1]
    fields = (line.split(b"\t")[1 : 3 if with_namesakes else 2] for line in nearby if line.startswith(wanted))
    return [zones[int(number)] for numbers in fields for number in b" ".join(numbers).split()]


def called(key: str, *, with_namesakes: bool = False) -> list[str]:
    """The largest first. `key` is a folded name."""
    return _zones(f"{key}\t", with_namesakes=with_namesakes)


def starting_with(key: str) -> list[str]:
    return _zones(key, with_namesakes=True)
