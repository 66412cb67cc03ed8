"""One engine for any round of any method: a lesson, a test of a level, or a review."""

from collections.abc import Container
from dataclasses import dataclass, replace
from enum import StrEnum
from random import Random

from core.calendars import Calendar, Date
from core.calendars.names import Month
from core.course.ladder import (
    TEST_PASS_MARK,
    TOP,
    Ask,
    Lesson,
    first_lesson_known,
    ladder,
    lesson_at,
    level_test,
    place_of,
)
from core.course.memory import SITTING, Fact, Memories, due_facts, fact_in
from core.messages import joined, msg, text_of
from core.methods.mental import Known, Thought
from core.methods.working import century_name
from core.quiz import Answer, Drill
from core.quiz.drills import Question, question
from core.quiz.hints import aid_for, hints_for, thoughts_for


class Purpose(StrEnum):
    LESSON = "lesson"
    TEST = "test"
    REVIEW = "review"


@dataclass(frozen=True, slots=True)
class Round:
    """`started_at` identifies it among the player's rounds. `lesson_key` is empty for a review.

    `asked_at` is None while the player studies a miss, and `hints` counts those shown for this question.
    """

    purpose: Purpose
    method: str
    lesson_key: str
    this_year: int
    asks: tuple[Ask, ...]
    started_at: int
    asked_at: int | None
    answers: tuple[Answer, ...] = ()
    hints: int = 0

    @property
    def position(self) -> int:
        return len(self.answers)

    @property
    def is_over(self) -> bool:
        """A test ends as soon as it can't be passed."""
        left = len(self.asks) - self.position
        return not left or (self.purpose is Purpose.TEST and self.score + left < TEST_PASS_MARK)

    @property
    def score(self) -> int:
        """Only answers without a hint count."""
        return sum(answer.unaided for answer in self.answers)

    @property
    def lesson(self) -> Lesson:
        return ladder(self.method)[place_of(self.lesson_key, self.method)]

    @property
    def pass_mark(self) -> int:
        return TEST_PASS_MARK if self.purpose is Purpose.TEST else self.lesson.pass_mark

    @property
    def passed(self) -> bool:
        return self.purpose is not Purpose.REVIEW and self.is_over and self.score >= self.pass_mark

    def ask(self, position: int) -> Ask:
        """As this method asks it. The first level's questions are drawn and stored alike for every method."""
        ask = self.asks[position]
        return ask._replace(known=first_lesson_known(self.method)) if ask.known is Known.MONTH else ask

    def question(self, position: int) -> Question:
        """Every question has a prompt, so that the pad stays in its place."""
        drill, date, known, is_fact = self.ask(position)
        asked = question(date, drill, self.method, known, self.this_year)
        if drill.asks_weekday:
            return asked._replace(prompt=asked.prompt or msg("Which weekday?"))
        if drill is Drill.YEAR:
            return asked._replace(prompt=msg("Year code?"))
        if drill is Drill.CENTURY:
            return asked._replace(subject=century_name(date.year // 100))
        if is_fact:
            # The months are taught before leap years, so a lesson mentions those only in a leap year.
            knows_leap_years = self.purpose is Purpose.REVIEW or Calendar.GREGORIAN.is_leap(self.this_year)
            needs_saying = date.month <= 2 and knows_leap_years
            prompt = joined(" ", (asked.prompt, msg("Not a leap year."))) if needs_saying else asked.prompt
            return asked._replace(subject=text_of(Month(date.month)), prompt=prompt)
        return asked

    def aid(self, position: int) -> str | None:
        return aid_for(self.asks[position].date, self.asks[position].drill, self.method)

    def thoughts(self, position: int) -> list[Thought]:
        drill, date, known, _ = self.ask(position)
        return thoughts_for(date, drill, self.method, known, self.this_year)

    def all_hints(self) -> list[str]:
        """For the current question. A test has none."""
        drill, date, known, _ = self.ask(self.position)
        return (
            [] if self.purpose is Purpose.TEST else hints_for(date, drill, self.method, known, self.this_year)
        )

    def fact(self, position: int) -> Fact | None:
        ask = self.asks[position]
        return fact_in(ask.date, ask.drill, self.method) if ask.is_fact else None


def begin(purpose: Purpose, method: str, lesson: Lesson, today: Date, at: int, rng: Random) -> Round:
    """A lesson's round, or the test of its level."""
    asks = level_test(lesson.level, today, rng) if purpose is Purpose.TEST else lesson.asks(today, rng)
    return Round(purpose, method, lesson.key, today.year, tuple(asks), at, at)


def begin_review(method: str, memories: Memories, at: int, rng: Random) -> Round | None:
    """None if nothing is due."""
    facts = due_facts(memories, at)[:SITTING]
    asks = tuple(Ask.of(fact) for fact in rng.sample(facts, len(facts)))
    return Round(Purpose.REVIEW, method, "", 0, asks, at, at) if asks else None


def is_asking(current: Round, position: int) -> bool:
    """False for a double click or a stale button."""
    return position == current.position and not current.is_over and current.asked_at is not None


def is_held(current: Round, position: int, held_days: Container[int]) -> bool:
    """Whether it is asking the weekday of one of these day numbers."""
    if not is_asking(current, position):
        return False
    ask = current.asks[position]
    return ask.drill.picks_weekday and ask.date.day_number in held_days


def play(current: Round, given: int, at: int) -> Round:
    position, asked_at = current.position, current.asked_at or at
    correct = given == current.question(position).right
    took = max(at - asked_at, 0)
    answer = Answer(position, current.asks[position].date, given, correct, took, at, current.hints > 0)
    return replace(current, answers=(*current.answers, answer), asked_at=at if correct else None, hints=0)


def take_hint(current: Round) -> Round:
    return replace(current, hints=min(current.hints + 1, len(current.all_hints())))


def _place_if_passed(current: Round) -> int:
    if current.purpose is Purpose.TEST:
        return sum(lesson.level <= current.lesson.level for lesson in ladder(current.method))
    return place_of(current.lesson_key, current.method) + 1


def is_waiting(current: Round, place: int = 0) -> bool:
    """Whether it is a half-done lesson or test that would take a player on from `place`."""
    is_half_done = current.position > 0 and not current.is_over
    return is_half_done and current.purpose is not Purpose.REVIEW and _place_if_passed(current) > place


def reached_after(finished: Round, reached: str | None) -> str:
    """The key of the player's next lesson. Playing an earlier one again never moves them back."""
    place = max(place_of(reached, finished.method), _place_if_passed(finished) if finished.passed else 0)
    lesson = lesson_at(place, finished.method)
    return lesson.key if lesson else TOP
