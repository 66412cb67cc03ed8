"""Divisions. Everyone gets the same dates, and a division decides how much of each is worked out for them."""

from collections.abc import Sequence
from enum import StrEnum

from core.methods.mental import Known
from core.quiz.boards import Board

_POOR_SCORE = 2
_GOOD_RUNS, _GOOD_TOTAL = 3, 14


class Division(StrEnum):
    """The members are in order, easiest first."""

    STARTER = "starter"
    LEARNER = "learner"
    CLASSIC = "classic"

    @property
    def known(self) -> Known:
        """What is shown beside each date."""
        return _KNOWN[self]

    @property
    def level(self) -> int:
        """The level of the course that prepares for it. Starter needs none."""
        return _LEVELS[self]

    def moved(self, steps: int) -> "Division":
        """The division `steps` above this one, or below it if negative. It stops at the first and last."""
        divisions = list(Division)
        return divisions[min(max(divisions.index(self) + steps, 0), len(divisions) - 1)]

    def board_key(self, key: str) -> str:
        """Classic's boards keep the keys that they had before there were divisions."""
        return key if self is Division.CLASSIC else f"{self}/{key}"


_KNOWN = {Division.STARTER: Known.MONTH, Division.LEARNER: Known.YEAR, Division.CLASSIC: Known.NOTHING}
_LEVELS = {Division.STARTER: 0, Division.LEARNER: 2, Division.CLASSIC: 5}
DIVISION_OF = {known: division for division, known in _KNOWN.items()}


def board_keys(board: Board, day: int) -> list[str]:
    """The board's key in each division, in their order."""
    return [division.board_key(board.key(day)) for division in Division]


def suggested(levels_passed: int) -> Division:
    return [division for division in Division if division.level <= levels_passed][-1]


def offered(division: Division, scores: Sequence[int]) -> Division:
    """The division to suggest after these scores in `division`, latest first. It may be `division` itself.

    >>> offered(Division.LEARNER, [2, 5, 5]).value, offered(Division.LEARNER, [4, 5, 5]).value
    ('starter', 'classic')
    """
    if scores[0] <= _POOR_SCORE:
        return division.moved(-1)
    return division.moved(sum(scores[:_GOOD_RUNS]) >= _GOOD_TOTAL)
