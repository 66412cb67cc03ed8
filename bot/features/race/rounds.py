"""The clock of a race. Each step is claimed in the database first, so any process can take the next one."""

import asyncio
import datetime
from collections.abc import Iterable
from dataclasses import replace

from bot.features.race import cards
from bot.features.race.channel import Failure, edit, forget_opener, post, tell_through_opener
from bot.kit.client import WeekdayBot
from bot.kit.games import questions
from bot.kit.jobs import guarded
from bot.store.play import races
from core.messages import msg
from core.quiz.days import millis
from core.quiz.race import (
    ABANDONED_MS,
    PAUSE_MS,
    ROUND_MS,
    Phase,
    Press,
    Race,
    Racer,
    is_deserted,
    next_round,
    on_screen,
)


async def run_due(bot: WeekdayBot, now: datetime.datetime) -> None:
    due = [race for race in await bot.store.read(races.due, millis(now)) if bot.serves(race.guild_id)]
    await asyncio.gather(*(guarded(_advance(bot, race, millis(now)), f"Race {race.id}") for race in due))


async def _advance(bot: WeekdayBot, race: Race, now: int) -> None:
    if race.phase is Phase.ENDING:
        await _end(bot, race, now)
    elif now - race.due_at > ABANDONED_MS:
        await _end(bot, race, now, msg("Cut short, as I was offline."))
    elif race.phase is Phase.WAITING or race.message_id is None:
        await _ask(bot, race, now)
    elif race.round == race.rounds:
        await _end(bot, race, now)
    elif is_deserted(race, await bot.store.read(races.presses, race)):
        await _end(bot, race, now, msg("Ended, as nobody was playing."))
    elif await bot.store.write(races.move, race, replace(race, phase=Phase.WAITING, due_at=now + PAUSE_MS)):
        release(bot, race, await bot.store.read(races.racers, race))
        await close_screen(bot, race, await bot.store.read(races.presses, race))


async def _ask(bot: WeekdayBot, before: Race, now: int) -> None:
    race = next_round(before, before.span.draw(questions.rng), now)
    racers = await bot.store.read(races.racers, race)
    expected = await bot.store.read(races.in_round, race)
    if not await bot.store.write(races.move, before, race):
        return
    hold(bot, race, racers)
    posted = await post(bot, race, cards.question(race, expected), str(race.round))
    if not isinstance(posted, Failure):
        await _record(bot, race, on_screen(race, posted.id, millis(bot.clock.when(posted))), racers)
    elif posted is Failure.REFUSED:
        await _end(bot, race, now, msg("Cut short, as I'm not allowed to post here."))
    elif before.phase is Phase.ASKING:
        await _end(bot, race, now, msg("Cut short, as I couldn't post the next date."))
    if before.in_lobby:
        await close_screen(bot, before, [])


async def _record(bot: WeekdayBot, race: Race, shown: Race, racers: list[Racer]) -> None:
    hold(bot, shown, racers)
    if await bot.store.write(races.move, race, shown):
        # Everyone may have answered before Discord confirmed the post.
        await bot.store.write(races.close_if_all_answered, shown, millis(bot.clock.now()))
    else:
        # It was stopped while the question was on its way.
        release(bot, shown, racers)
        await close_screen(bot, shown, await bot.store.read(races.presses, shown))


async def _end(bot: WeekdayBot, race: Race, now: int, why: str = "") -> None:
    """Announce the result. This is run again after any crash, and once more if Discord fails."""
    last_try = race.phase is Phase.ENDING
    ending = replace(race, phase=Phase.ENDING, due_at=now + ROUND_MS)
    if not await bot.store.write(races.move if why or last_try else races.finish, race, ending):
        return
    release(bot, race, await bot.store.read(races.racers, race))
    presses = await bot.store.read(races.presses, race)
    await close_screen(bot, race, presses)
    podium = cards.podium(race, presses, why)
    posted = await post(bot, race, podium, "end")
    if posted is Failure.UNREACHABLE and not last_try:
        return
    if isinstance(posted, Failure):
        await tell_through_opener(bot, race, podium)
    forget_opener(race)
    await bot.store.write(races.stop, race.id)


async def close_screen(bot: WeekdayBot, race: Race, presses: list[Press]) -> None:
    """Close the lobby, or turn the round on screen into its answer."""
    if race.round == 0:
        await edit(bot, race, cards.closed_lobby(race))
    elif race.phase is not Phase.WAITING:
        await edit(bot, race, cards.answer(race, presses))


def hold(bot: WeekdayBot, race: Race, racers: Iterable[Racer]) -> None:
    """Keep `/weekday` from answering the open round for those who have joined."""
    assert race.date
    for racer in racers:
        bot.open_questions.hold(racer.user_id, ("race", race.id), [race.date], race.due_at)


def release(bot: WeekdayBot, race: Race, racers: Iterable[Racer]) -> None:
    for racer in racers:
        bot.open_questions.release(racer.user_id, ("race", race.id))


async def hold_open_rounds(bot: WeekdayBot, _now: datetime.datetime) -> None:
    """After a restart, hold back the dates of the rounds that are still open."""
    for race in await bot.store.read(races.asking):
        if bot.serves(race.guild_id):
            hold(bot, race, await bot.store.read(races.racers, race))
