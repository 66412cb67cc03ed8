"""The dates that timed questions are asking just now, whose weekdays must not be given away."""

from collections.abc import Hashable, Iterable
from typing import NamedTuple

from core.calendars import Date


class _Hold(NamedTuple):
    dates: tuple[Date, ...]
    until: int


class OpenQuestions:
    """`owner` is a player's ID, and `key` says which of that player's games holds the dates."""

    def __init__(self) -> None:
        self._holds: dict[int, dict[Hashable, _Hold]] = {}

    def hold(self, owner: int, key: Hashable, dates: Iterable[Date], until: int) -> None:
        self._holds.setdefault(owner, {})[key] = _Hold(tuple(dates), until)

    def release(self, owner: int, key: Hashable) -> None:
        holds = self._holds.get(owner, {})
        holds.pop(key, None)
        if not holds:
            self._holds.pop(owner, None)

    def release_all(self, owner: int) -> None:
        self._holds.pop(owner, None)

    def held(self, owner: int | None, at: int) -> list[Date]:
        holds = self._holds.get(owner or 0, {})
        return [date for hold in holds.values() if at <= hold.until for date in hold.dates]

    def sweep(self, at: int) -> None:
        """Forget the questions whose time has run out."""
        for owner, holds in list(self._holds.items()):
            for key in [key for key, hold in holds.items() if hold.until < at]:
                self.release(owner, key)
