"""The clock of a race. Each step is claimed in the database first, so any process can take the next one."""

import asyncio
import datetime
import logging
from collections.abc import Awaitable, Callable
from dataclasses import dataclass, replace

import discord

from bot.features.quiz.pad import buttons, calendar_note, rng
from bot.kit.actions import Action
from bot.kit.client import WeekdayBot
from bot.kit.failures import NETWORK_ERRORS
from bot.kit.jobs import guarded
from bot.kit.links import ShowWorking
from bot.kit.replies import Reply
from bot.kit.text import countdown, duration_text, place_text, plain_name
from bot.kit.voice import server_voice
from bot.store import races
from bot.wording import date_text, english_count
from core.methods import work_out
from core.quiz.days import millis
from core.quiz.drills import WEEKDAY_CHOICES
from core.quiz.race import (
    ABANDONED_MS,
    PAUSE_MS,
    ROUND_MS,
    Phase,
    Press,
    Race,
    is_deserted,
    next_round,
    on_screen,
    race_scores,
    round_scores,
)

log = logging.getLogger(__name__)

_NAMES_SHOWN = 5
_SEND_SECONDS = 8  # twice this is within a round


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


async def run_due(bot: WeekdayBot, now: datetime.datetime) -> None:
    due = [race for race in await bot.store.read(races.due, millis(now)) if bot.serves(race.guild_id)]
    await asyncio.gather(*(guarded(_advance(bot, race, millis(now)), f"Race {race.id}") for race in due))


async def _advance(bot: WeekdayBot, race: Race, now: int) -> None:
    if race.phase is Phase.ENDING:
        await _end(bot, race, now)
    elif now - race.due_at > ABANDONED_MS:
        await _end(bot, race, now, "Cut short while I was away.")
    elif race.phase is Phase.WAITING or race.message_id is None:
        await _ask(bot, race, now)
    elif race.round == race.rounds:
        await _end(bot, race, now)
    elif is_deserted(race, await bot.store.read(races.presses, race)):
        await _end(bot, race, now, "Ended, as nobody was playing.")
    elif await bot.store.write(races.move, race, replace(race, phase=Phase.WAITING, due_at=now + PAUSE_MS)):
        await reveal(bot, race, await bot.store.read(races.presses, race))


async def _ask(bot: WeekdayBot, before: Race, now: int) -> None:
    race = next_round(before, before.span.draw(rng), now)
    if not await bot.store.write(races.move, before, race):
        return
    assert race.date
    lines = [f"## {race.date}", f"-# Round {race.round} of {race.rounds} · ends {countdown(race.due_at)}"]
    if note := calendar_note(race.date):
        lines.append(f"-# {note}")
    pad = buttons(WEEKDAY_CHOICES, lambda given: RacePress(race.id, race.round, given))
    stop = StopRace(race.id).button("Stop", row=2)
    if message := await _post(bot, race, Reply("\n".join(lines), [*pad, stop]), str(race.round)):
        shown = on_screen(race, message.id, millis(bot.clock.when(message)))
        if not await bot.store.write(races.move, race, shown):
            # It was stopped while the question was on its way.
            await reveal(bot, shown, [])
    elif before.phase is Phase.ASKING:
        await _end(bot, race, now, "Cut short, as I couldn't post the next date.")


async def _end(bot: WeekdayBot, race: Race, now: int, why: str = "") -> None:
    """Announce the result. If that fails or is interrupted, it falls due once more."""
    phase = Phase.OVER if race.phase is Phase.ENDING else Phase.ENDING
    ending = replace(race, phase=phase, due_at=now + ROUND_MS)
    if await bot.store.write(races.move, race, ending):
        presses = await bot.store.read(races.presses, race)
        await reveal(bot, race, presses)
        if await _post(bot, race, podium(presses, why), "end"):
            await bot.store.write(races.stop, race.id)


async def _post(bot: WeekdayBot, race: Race, reply: Reply, step: str) -> discord.Message | None:
    channel = bot.get_partial_messageable(race.channel_id)
    nonce = f"race-{race.id}-{step}"
    return await _call(
        bot, race, lambda: channel.send(**reply.to_send(server_voice(bot, race.guild_id)), nonce=nonce)
    )


async def _call(
    bot: WeekdayBot, race: Race, request: Callable[[], Awaitable[discord.Message]]
) -> discord.Message | None:
    """Two tries, because discord.py retries neither a 503 nor a reset connection."""
    for _ in range(2):
        await bot.pacer.turn()
        try:
            async with asyncio.timeout(_SEND_SECONDS):
                return await request()
        except NETWORK_ERRORS as error:
            log.warning("Race %d could not write to channel %d: %r", race.id, race.channel_id, error)
            if isinstance(error, discord.Forbidden | discord.NotFound):
                break
    return None


async def reveal(bot: WeekdayBot, race: Race, presses: list[Press]) -> None:
    """Turn the round on screen, if there is one, into its answer."""
    if race.phase is Phase.WAITING or race.message_id is None or race.date is None:
        return
    scores = round_scores(presses, race.round)
    played = sum(press.round == race.round for press in presses)
    lines = [f"## {work_out(race.date).weekday}", date_text(race.date)]
    lines += [
        f"`+{score.points}` {plain_name(score.name)} · {duration_text(score.took)}"
        for score in scores[:_NAMES_SHOWN]
    ]
    outcome = f"{len(scores)} of {played} right" if played else "nobody played"
    lines.append(f"-# Round {race.round} of {race.rounds} · {outcome}")
    if race.round < race.rounds and (totals := race_scores(presses)):
        lines.append(f"-# Leader: {plain_name(totals[0].name)} · {english_count(totals[0].points, 'point')}")
    reply = Reply("\n".join(lines), [ShowWorking(race.date).button("Show working")])
    message = bot.get_partial_messageable(race.channel_id).get_partial_message(race.message_id)
    await _call(bot, race, lambda: message.edit(**reply.to_edit(server_voice(bot, race.guild_id))))


def podium(presses: list[Press], why: str) -> Reply:
    scores = race_scores(presses)
    lines = [
        f"{place_text(place)} {plain_name(score.name)} · **{english_count(score.points, 'point')}**"
        for place, score in enumerate(scores[: 2 * _NAMES_SHOWN], 1)
    ]
    return Reply("\n".join(["## Race over", *(lines or ["Nobody scored."]), *([f"-# {why}"] if why else [])]))
