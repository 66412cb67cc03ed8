"""Leaderboards. Each has a key under which its totals are stored."""

import datetime
from enum import StrEnum


class Board(StrEnum):
    TODAY = "today"
    WEEK = "week"
    MONTH = "month"
    ALL = "all"
    SPRINT = "sprint"
    SHEET = "sheet"

    def key(self, day: int = 1) -> str:
        """The key of the board that a quiz day falls in. Weeks start on Monday."""
        date = datetime.date.fromordinal(day)
        match self:
            case Board.TODAY:
                return date.isoformat()
            case Board.WEEK:
                return "{}-W{:02}".format(*date.isocalendar())
            case Board.MONTH:
                return f"{date:%Y-%m}"
            case _:
                return self.value


DAILY_BOARDS = (Board.TODAY, Board.WEEK, Board.MONTH, Board.ALL)
