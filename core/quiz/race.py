"""A race: rounds on a clock, played by a whole channel."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from enum import StrEnum
from typing import NamedTuple

from core.calendars import Date
from core.methods import work_out
from core.quiz.game import Answer, Game
from core.quiz.spans import Span

LOBBY_MS = 15_000
ROUND_MS = 20_000
PAUSE_MS = 5_000
# Presses made in time may still be on their way when a round closes.
STRAGGLER_MS = 1_000
# After an outage this long the players have gone.
ABANDONED_MS = 60_000
EMPTY_ROUNDS = 2
POINTS = (5, 3, 2)  # for the fastest right answers; each later one scores 1


class Phase(StrEnum):
    WAITING = "waiting"
    ASKING = "asking"
    ENDING = "ending"
    OVER = "over"


@dataclass(frozen=True, slots=True)
class Race:
    """`due_at` is when the phase ends. `message_id` and `asked_at` are set once the round is on screen.

    In round 0, `message_id` is the lobby's. `opened_by` is the ID of the interaction that opened the race;
    it and `language` are None for a race stored before there were lobbies.
    """

    guild_id: int
    channel_id: int
    starter_id: int | None
    rounds: int
    span: Span
    due_at: int
    phase: Phase = Phase.WAITING
    round: int = 0
    date: Date | None = None
    message_id: int | None = None
    asked_at: int | None = None
    id: int = 0
    language: str | None = None
    opened_by: int | None = None

    @property
    def in_lobby(self) -> bool:
        return self.phase is Phase.WAITING and self.round == 0

    @property
    def ran_its_course(self) -> bool:
        return self.round == self.rounds and self.message_id is not None

    def could_have_sent(self, message_id: int, at: int) -> bool:
        """False for a message older than this race, which can share its ID once a backup is restored."""
        if self.opened_by is not None:
            return message_id > self.opened_by
        longest_round = PAUSE_MS + ROUND_MS + ABANDONED_MS
        return message_id == self.message_id or at >= self.due_at - PAUSE_MS - self.round * longest_round

    def accepts(self, round_number: int, at: int) -> bool:
        in_time = self.asked_at is None or at <= self.asked_at + ROUND_MS
        return self.phase is Phase.ASKING and self.round == round_number and in_time


class Press(NamedTuple):
    user_id: int
    name: str
    round: int
    correct: bool
    took: int


class Racer(NamedTuple):
    """Someone who has joined, and whether they have answered the round that is open."""

    user_id: int
    name: str
    answered: bool


class Score(NamedTuple):
    user_id: int
    name: str
    points: int
    took: int


def next_round(race: Race, date: Date, now: int) -> Race:
    """A round that may not have reached the channel is asked again as it was."""
    if race.phase is Phase.WAITING:
        race = replace(race, phase=Phase.ASKING, round=race.round + 1, date=date)
    return replace(race, message_id=None, asked_at=None, due_at=now + ROUND_MS)


def on_screen(race: Race, message_id: int, at: int) -> Race:
    return replace(race, message_id=message_id, asked_at=at, due_at=at + ROUND_MS + STRAGGLER_MS)


def judge(race: Race, game: Game, given: int, at: int, shown_at: int) -> tuple[Game, Answer]:
    """A player's answer to the open round, and their game after it. `shown_at` is when Discord posted it."""
    assert race.date
    correct, took = given == work_out(race.date).weekday, max(at - (race.asked_at or shown_at), 0)
    after = replace(game, position=race.round + 1, score=game.score + correct)
    return after, Answer(race.round, race.date, given, correct, took, at)


def is_deserted(race: Race, presses: Iterable[Press]) -> bool:
    return race.round - max((press.round for press in presses), default=0) >= EMPTY_ROUNDS


def _places(results: Sequence[object]) -> list[int]:
    """Equal results share a place.

    >>> _places([3, 5, 5, 8])
    [1, 2, 2, 4]
    """
    first: dict[object, int] = {}
    return [first.setdefault(result, place) for place, result in enumerate(results, 1)]


def round_scores(presses: Iterable[Press], round_number: int) -> list[Score]:
    """The right answers of a round, fastest first."""
    right = sorted(
        (p for p in presses if p.round == round_number and p.correct), key=lambda press: press.took
    )
    return [
        Score(press.user_id, press.name, POINTS[place - 1] if place <= len(POINTS) else 1, press.took)
        for place, press in zip(_places([press.took for press in right]), right, strict=True)
    ]


def race_scores(presses: list[Press]) -> list[Score]:
    """Everyone who scored: most points first, then least time on right answers."""
    points: Counter[int] = Counter()
    took: defaultdict[int, int] = defaultdict(int)
    for round_number in {press.round for press in presses}:
        for score in round_scores(presses, round_number):
            points[score.user_id] += score.points
            took[score.user_id] += score.took
    names = {press.user_id: press.name for press in presses}
    scores = (Score(user_id, names[user_id], total, took[user_id]) for user_id, total in points.items())
    return sorted(scores, key=lambda score: (-score.points, score.took))


def race_places(scores: Sequence[Score]) -> list[int]:
    """The place of each of `race_scores`. The same points in the same time share one."""
    return _places([(score.points, score.took) for score in scores])


def winners(presses: list[Press]) -> set[int]:
    """The players in first place. Nobody wins a race in which they alone answered."""
    if len({press.user_id for press in presses}) < 2:
        return set()
    scores = race_scores(presses)
    return {score.user_id for score, place in zip(scores, race_places(scores), strict=True) if place == 1}
