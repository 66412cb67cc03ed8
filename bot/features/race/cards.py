"""What a race shows: its lobby, a round, the round's answer and the podium."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from discord import ButtonStyle

from bot.kit.actions import Action
from bot.kit.games.questions import buttons
from bot.kit.links import ShowWorking
from bot.kit.screens.cards import CardKind, Control
from bot.kit.screens.replies import Reply, card
from bot.kit.screens.text import (
    bold,
    countdown,
    dotted,
    duration_text,
    heading,
    lines,
    place_text,
    plain_name,
    small,
    some_names,
)
from bot.kit.screens.wording import date_text, needs_calendar_named
from core.calendars.names import Year
from core.messages import Count, joined, layout, msg, plural
from core.methods import work_out
from core.quiz.drills import WEEKDAY_CHOICES
from core.quiz.race import POINTS, ROUND_MS, Press, Race, Racer, Score, race_places, race_scores, round_scores

_FASTEST_SHOWN = 5
_NAMES_SHOWN = 10


@dataclass(frozen=True)
class RacePress(Action):
    route = "race"
    race: int
    round: int
    given: int


@dataclass(frozen=True)
class StopRace(Action):
    route = "stop-race"
    race: int


@dataclass(frozen=True)
class JoinRace(Action):
    route = "join-race"
    race: int


@dataclass(frozen=True)
class BeginRace(Action):
    route = "begin-race"
    race: int


@dataclass(frozen=True)
class Rematch(Action):
    """It names no race, so it works for as long as its message lasts."""

    route = "rematch"
    rounds: int
    first_year: int
    last_year: int


def _title(race: Race) -> str:
    first, last = map(Year, race.span)
    years = first if first == last else layout("{}–{}", first, last)
    return lines(heading(msg("Race!")), dotted(plural("{count} date", "{count} dates", race.rounds), years))


def _names(racers: Sequence[Racer]) -> str:
    return some_names([plain_name(racer.name) for racer in racers[:_NAMES_SHOWN]], len(racers))


def _stop(race: Race, row: int | None = None) -> Control:
    return StopRace(race.id).button(msg("Stop"), row=row)


def lobby(race: Race, racers: Sequence[Racer]) -> Reply:
    if not race.in_lobby:
        return closed_lobby(race)
    first, second, third = POINTS
    text = lines(
        _title(race),
        # Translators: {countdown} is like "in 10 seconds".
        msg("Starts {countdown}", countdown=countdown(race.due_at)),
        small(
            plural(
                "One try and {count} second for each date.",
                "One try and {count} seconds for each date.",
                ROUND_MS // 1000,
            )
        ),
        small(
            msg(
                "The fastest right answers score {first}, {second} and {third} points. Slower ones score 1.",
                first=first,
                second=second,
                third=third,
            )
        ),
    )
    controls = [
        JoinRace(race.id).button(msg("Join"), ButtonStyle.primary),
        BeginRace(race.id).button(msg("Start now")),
        _stop(race),
    ]
    # The names go below the buttons, so that a growing list doesn't move them.
    playing = [msg("Playing: {names}", names=_names(racers))] if racers else []
    return card(CardKind.RACE, text, [*controls, *playing])


def closed_lobby(race: Race) -> Reply:
    """This card is never edited again, so it has no buttons to outlast the race. Each round has a Stop."""
    return card(CardKind.RACE, _title(race))


def _round_text(race: Race) -> str:
    return msg("Round {round} of {rounds}", round=race.round, rounds=race.rounds)


def question(race: Race, racers: Sequence[Racer]) -> Reply:
    """`racers` are those whom the round waits for, or who have answered it."""
    assert race.date
    # A round that closes early has an earlier `due_at`, but its countdown should not jump.
    ends_at = race.due_at if race.asked_at is None else race.asked_at + ROUND_MS
    text = lines(
        heading(race.date),
        # Translators: {countdown} is like "in 10 seconds".
        small(dotted(_round_text(race), msg("ends {countdown}", countdown=countdown(ends_at)))),
        small(msg("Gregorian calendar")) if needs_calendar_named(race.date) else None,
    )
    controls: list[Control] = [*buttons(WEEKDAY_CHOICES, lambda given: RacePress(race.id, race.round, given))]
    if racers:
        answered = [racer for racer in racers if racer.answered]
        tally = msg(
            "{answered} of {players} answered", answered=Count(len(answered)), players=Count(len(racers))
        )
        controls.append(small(dotted(tally, _names(answered))))
    return card(CardKind.RACE, text, [*controls, _stop(race, row=2)])


def _points(score: Score) -> str:
    return plural("{count} point", "{count} points", score.points)


def answer(race: Race, presses: list[Press]) -> Reply:
    assert race.date
    scores = round_scores(presses, race.round)
    played = sum(press.round == race.round for press in presses)
    fastest = (
        layout("`+{}` {} · {}", score.points, plain_name(score.name), duration_text(score.took))
        for score in scores[:_FASTEST_SHOWN]
    )
    outcome = (
        msg("{right} of {total} right", right=Count(len(scores)), total=Count(played))
        if played
        else msg("nobody played")
    )
    text = lines(
        heading(work_out(race.date).weekday),
        date_text(race.date),
        *fastest,
        small(dotted(_round_text(race), outcome)),
        _leaders(race_scores(presses)) if race.round < race.rounds else None,
    )
    return card(CardKind.RACE, text, [ShowWorking(race.date).button(msg("Show working"))])


def _leaders(scores: list[Score]) -> str | None:
    if not scores:
        return None
    leading = scores[: min(race_places(scores).count(1), _FASTEST_SHOWN)]
    names = joined(", ", (plain_name(score.name) for score in leading))
    return small(dotted(msg("In the lead: {names}", names=names), _points(scores[0])))


def podium(race: Race, presses: list[Press], why: str) -> Reply:
    """`why` says what cut the race short. Only a race that ran its course gives places."""
    finished = race.ran_its_course and not why
    scores = race_scores(presses)
    on_points = Counter(score.points for score in scores)
    results = []
    for place, score in zip(race_places(scores), scores[:_NAMES_SHOWN], strict=False):
        # The time is shown where it decides the order.
        time = duration_text(score.took) if on_points[score.points] > 1 else None
        result = dotted(plain_name(score.name), bold(_points(score)), time)
        results.append(layout("{} {}", place_text(place), result) if finished else result)
    text = lines(
        heading(msg("Race over") if finished else msg("Race stopped")),
        *(results or [msg("Nobody scored.")]),
        small(why) if why else None,
    )
    rematch = Rematch(race.rounds, *race.span).button(msg("Rematch"), ButtonStyle.primary)
    return card(CardKind.RACE, text, [rematch])
