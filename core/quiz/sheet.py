"""The sheet: rows of dates, answered as digits in one go."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import replace

from core.messages import msg
from core.methods import work_out
from core.quiz import modes
from core.quiz.game import Answer, Game

ROW_LENGTH = 5
ROWS = modes.SHEET_DATES // ROW_LENGTH
SHEET_MS = modes.SHEET_MS
NUMBERING = msg("Mon 1 … Sat 6, Sun 0 or 7")


class UnreadableRow(ValueError):
    """The message names the row and what is wrong with it."""


def read_rows(rows: Sequence[str]) -> list[int | None]:
    """ISO weekdays, with None for a dash or an empty row.

    A short row is refused, because one missed digit would shift all that follow it.

    >>> read_rows(["12 0-7"])
    [1, 2, 7, None, 7]
    """
    given: list[int | None] = []
    for number, row in enumerate(rows, 1):
        typed = unicodedata.normalize("NFKC", row).replace("—", "--").replace("–", "-")
        marks = re.sub(r"[\s,.;]", "", typed)
        if not re.fullmatch(r"[0-7-]*", marks):
            raise UnreadableRow(
                msg("Row {row} takes only the digits 0 to 7, or - to skip a date.", row=number)
            )
        if len(marks) not in (0, ROW_LENGTH):
            raise UnreadableRow(
                msg(
                    "Row {row} needs 5 answers and has {typed}. Type - to skip a date.",
                    row=number,
                    typed=len(marks),
                )
            )
        given += [None if mark == "-" else int(mark) or 7 for mark in marks or "-" * ROW_LENGTH]
    return given


def hand_in(game: Game, given: Sequence[int | None], at: int) -> tuple[Game, list[Answer]]:
    elapsed = max(at - game.started_at, 0)
    each = elapsed // max(sum(weekday is not None for weekday in given), 1)
    answers = [
        Answer(position, date, weekday, weekday == work_out(date).weekday, each if weekday else 0, at)
        for position, (date, weekday) in enumerate(zip(game.pending, given, strict=True))
    ]
    score = sum(answer.correct for answer in answers)
    after = replace(game, pending=(), position=len(answers), score=score, score_ms=elapsed, finished_at=at)
    return after, answers
