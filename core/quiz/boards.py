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
    YESTERDAY = "yesterday"
    LAST_WEEK = "last-week"
    LAST_MONTH = "last-month"
    FORM = "form"

    def key(self, day: int = 1) -> str:
        """The key of this board as seen on a quiz day. Weeks start on Monday."""
        date = datetime.date.fromordinal(day)
        match self:
            case Board.TODAY:
                return date.isoformat()
            case Board.WEEK:
                return "{}-W{:02}".format(*date.isocalendar())
            case Board.MONTH:
                return f"{date:%Y-%m}"
            case Board.YESTERDAY:
                return Board.TODAY.key(day - 1)
            case Board.LAST_WEEK:
                return Board.WEEK.key(day - 7)
            case Board.LAST_MONTH:
                return Board.MONTH.key(day - date.day)
            case _:
                return self.value


DAILY_BOARDS = (Board.TODAY, Board.WEEK, Board.MONTH, Board.ALL)
# The form board adds up this many of each player's latest runs in a server.
FORM_RUNS = 10
