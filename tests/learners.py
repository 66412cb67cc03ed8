"""Simulated learners, who go through the course's real rules. `python -m benchmarks course` reports them."""

from dataclasses import dataclass, field, replace
from random import Random

from core.calendars import Date
from core.course.ladder import lesson_at, place_of
from core.course.memory import DAY_MS, due_facts, put_off, remember
from core.course.rounds import Purpose, begin, begin_review, play, reached_after
from core.quiz.days import day_at

START = 1_767_268_800_000  # noon on 1 January 2026
ROUNDS_A_DAY = 4


@dataclass
class Learner:
    """Right with a chance of `skill`; with None, presses at random. Every press counts, Continue too."""

    method: str
    skill: float | None
    rng: Random
    at: int = START
    reached: str | None = None
    presses: int = 0
    memories: dict = field(default_factory=dict)
    presses_to_pass: dict = field(default_factory=dict)
    sittings: list = field(default_factory=list)

    @property
    def lesson(self):
        return lesson_at(place_of(self.reached, self.method), self.method)

    def _choice(self, question):
        if self.skill is None:
            return self.rng.choice(list(question.choices))
        wrong = [choice for choice in question.choices if choice != question.right]
        return question.right if self.rng.random() < self.skill else self.rng.choice(wrong)

    def _play(self, current):
        while not current.is_over:
            position = current.position
            self.at += self.rng.randint(2000, 6000)
            current = play(current, self._choice(current.question(position)), self.at)
            answer = current.answers[-1]
            self.presses += 1 if answer.correct else 2
            current = replace(current, asked_at=self.at)
            if fact := current.fact(position):
                self.memories[fact] = remember(fact, answer, self.memories)
        return current

    def review(self):
        if review := begin_review(self.method, self.memories, self.at, self.rng):
            self.memories |= put_off(self.memories, self.at)
            self.presses += 1
            self.sittings.append(len(self._play(review).asks))
        assert not due_facts(self.memories, self.at), "a sitting leaves nothing due"

    def study(self, purpose=Purpose.LESSON):
        lesson, today = self.lesson, Date.from_day_number(day_at(self.at, "UTC"))
        self.presses += 2
        finished = self._play(begin(purpose, self.method, lesson, today, self.at, self.rng))
        self.reached = reached_after(finished, self.reached)
        if self.lesson is None or self.lesson.level > lesson.level:
            self.presses_to_pass[lesson.level] = self.presses

    def live(self, days, away=range(0)):
        """Each day, the review and then a few rounds, until the top."""
        for day in range(days):
            self.at = START + day * DAY_MS
            if day in away:
                continue
            self.review()
            for _ in range(ROUNDS_A_DAY):
                if self.lesson is None:
                    return self
                self.study()
        return self


# Their skill, and the days on which they stay away.
KINDS = {
    "perfect": (1.0, range(0)),
    "80% right": (0.8, range(0)),
    "80% right, away for 30 days": (0.8, range(4, 34)),
    "guessing": (None, range(0)),
}


def simulate(kind, method, seed, days=60):
    skill, away = KINDS[kind]
    return Learner(method, skill, Random(seed)).live(days, away)
