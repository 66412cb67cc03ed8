"""A question with its pad, and the page for a miss: the same in the quiz and in the course."""

from collections.abc import Callable, Sequence
from functools import cache, lru_cache
from random import SystemRandom

from bot.kit.actions import Action
from bot.kit.screens.cards import ROW_LENGTH, Button, CardKind, Control
from bot.kit.screens.replies import Reply, card
from bot.kit.screens.text import dotted, heading, lines, small, subheading
from bot.kit.screens.wording import date_text, remainder_text
from core.calendars import Date, Weekday
from core.messages import Capitalised, layout, msg, text_of
from core.methods import METHODS
from core.methods.mental import Known, Thought, known_text, numbered_day, think
from core.quiz import Answer, Drill
from core.quiz.drills import WEEKDAY_CHOICES, Question
from core.quiz.slips import slip_note

rng = SystemRandom()
NEXT = msg("Next")
_HOW_HINTS_GO = msg("Each hint is one step. We take away sevens as we go.")


def buttons(choices: dict[int, str], action: Callable[[int], Action]) -> list[Button]:
    return [
        action(value).button(text_of(Capitalised(label)), row=index // ROW_LENGTH)
        for index, (value, label) in enumerate(choices.items())
    ]


@cache
def weekday_key(method: str, style: Callable[[object], str] = text_of) -> str:
    """Each weekday with its number. It takes two lines, because one would wrap on a phone."""
    days = [numbered_day(number, method) for number in range(7)]
    return lines(style(dotted(*days[:4])), style(dotted(*days[4:])))


def question_card(
    kind: CardKind,
    question: Question,
    below: Sequence[str | None],
    press: Callable[[int], Action],
    hint: Action | None,
    hints: Sequence[str],
    *,
    has_more_hints: bool,
    key_of: str | None,
    explains_hints: bool = False,
) -> Reply:
    """Keep the number of lines `below` the same from one question to the next, so that the pad stays put.

    `key_of` is a method whose weekday numbers are shown under the pad.
    """
    controls: list[Control] = [*buttons(question.choices, press)]
    if hint:
        row = len(controls) // ROW_LENGTH
        controls.append(hint.button(msg("Hint"), row=row, disabled=not has_more_hints))
    if hints:
        opening = small(_HOW_HINTS_GO) if explains_hints else None
        controls.append(lines(opening, *(layout("💡 {}", text) for text in hints)))
    if key_of and question.choices == WEEKDAY_CHOICES:
        controls.append(weekday_key(key_of, small))
    return card(kind, lines(heading(question.subject), question.prompt or None, *below), controls)


def you_said(said: object) -> str:
    return layout("❌ {}", msg("You said {answer}.", answer=said))


def worked_text(
    question: Question,
    drill: Drill,
    answer: Answer,
    method: str,
    thoughts: Sequence[Thought],
    known: Known = Known.NOTHING,
    this_year: int = 0,
    teaches: Drill | None = None,
) -> str:
    """The right answer, what was said instead, and how to get there in the head from what was `known`."""
    steps = [thought.text for thought in thoughts]
    is_miss = answer.given is not None and not answer.correct
    if not drill.picks_weekday:
        right = layout("{} → {}", question.subject, question.choices[question.right])
        said = you_said(question.choices[answer.given or 0]) if is_miss else None
        return lines(heading(right), question.prompt, said, "", *(steps or [question.reason]))
    known = Known.CODES if drill is Drill.LAST else known
    top = [heading(Weekday(question.right)), date_text(answer.date)]
    if is_miss:
        given = Weekday(answer.given or 0)
        note = slip_note(answer.date, given, method, known=known, this_year=this_year, teaches=teaches)
        top += [you_said(given), *([small(note)] if note else [])]
    told = known_text(answer.date, method, known, this_year) or None
    return lines(*top, "", told, *steps, remainder_text(METHODS[method], thoughts[-1].value, "**"))


@lru_cache(maxsize=64)
def worked_date(date: Date, method: str, known: Known = Known.NOTHING, this_year: int = 0) -> str:
    """An example: the date, what is shown beside it, and each step to its weekday."""
    thoughts = think(date, method, known, this_year)
    return lines(
        subheading(date),
        known_text(date, method, known, this_year) or None,
        *(thought.text for thought in thoughts),
        remainder_text(METHODS[method], thoughts[-1].value, "**"),
    )
