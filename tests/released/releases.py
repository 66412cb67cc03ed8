"""The releases that are recorded, each in a folder beside this file."""

from pathlib import Path
from typing import NamedTuple


class Release(NamedTuple):
    """`migration` is its last one, and `stopped_at` the UTC time at which its recording ends."""

    commit: str
    migration: str
    stopped_at: str
    rows: int

    def __str__(self):
        return self.commit

    @property
    def folder(self):
        return Path(__file__).with_name(f"at_{self.commit}")

    def read(self, name):
        return (self.folder / name).read_text(encoding="utf-8")


RELEASES = (
    Release("5507748", "0001", "2026-01-02 10:00", 239),
    Release("6920ad2", "0006", "2026-01-08 10:30", 424),
)
