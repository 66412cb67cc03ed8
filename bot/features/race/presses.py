"""The buttons of a running race: Join, Start now, the weekdays and Stop."""

from collections.abc import Awaitable, Callable
from contextlib import suppress
from dataclasses import replace

from bot.errors import UserError
from bot.features.race import cards
from bot.features.race import rounds as race_rounds
from bot.features.race.cards import BeginRace, JoinRace, RacePress, StopRace
from bot.features.race.channel import forget_opener, race_voice
from bot.kit.asker import moment, personal_zone
from bot.kit.client import Interaction
from bot.kit.failures import NETWORK_ERRORS
from bot.kit.games.pad import presser
from bot.kit.screens import replies
from bot.kit.screens.replies import Reply, send
from bot.kit.screens.text import plain_name
from bot.store.play import races
from core.calendars import Weekday
from core.messages import msg
from core.quiz.days import millis
from core.quiz.race import Phase, Race

_RACE_OVER = msg("That race is already over.")
_ROUND_OVER = msg("That round is over.")
_REDRAWS = 3


async def _race_of(interaction: Interaction, race_id: int, otherwise: str) -> Race:
    """The live race that the pressed message belongs to. After a restore, another race may have its ID."""
    bot, message = interaction.client, interaction.message
    race = await bot.store.read(races.load, race_id)
    if (
        race is None
        or message is None
        or race.phase is Phase.OVER
        or (race.guild_id, race.channel_id) != (interaction.guild_id, interaction.channel_id)
        or not race.could_have_sent(message.id, millis(bot.clock.when(message)))
    ):
        raise UserError(otherwise)
    return race


def _check_in_charge(interaction: Interaction, race: Race) -> None:
    allowed = interaction.permissions
    if not (race.starter_id == interaction.user.id or allowed.manage_guild or allowed.manage_messages):
        raise UserError(msg("Only the player who started the race, or a moderator, can do that."))


async def _redraw(interaction: Interaction, race: Race, draw: Callable[[Race], Awaitable[Reply]]) -> None:
    """Rewrite the pressed message, and again if it changed meanwhile: edits can overtake one another."""
    bot, shown = interaction.client, None
    for _ in range(_REDRAWS):
        now = await bot.store.read(races.load, race.id)
        reply = await draw(now or race)
        words = [reply.text, *(part for part in reply.controls if isinstance(part, str))]
        if words == shown:
            return
        await replies.replace(interaction, reply, voice=race_voice(bot, race))
        shown = words


async def join(interaction: Interaction, action: JoinRace) -> None:
    bot, user = interaction.client, interaction.user
    race = await _race_of(interaction, action.race, _RACE_OVER)
    is_new = await bot.store.write(races.join, race, user.id, user.display_name, moment(interaction))
    if is_new is None:
        raise UserError(_RACE_OVER)
    if not is_new:
        raise UserError(msg("You're already in this race."))

    async def draw(now: Race) -> Reply:
        return cards.lobby(now, await bot.store.read(races.racers, now))

    await _redraw(interaction, race, draw)


async def begin(interaction: Interaction, action: BeginRace) -> None:
    race = await _race_of(interaction, action.race, _RACE_OVER)
    _check_in_charge(interaction, race)
    if race.in_lobby:
        await interaction.client.store.write(races.move, race, replace(race, due_at=moment(interaction)))
    await interaction.response.defer()


async def press(interaction: Interaction, press: RacePress) -> None:
    bot, at, message = interaction.client, moment(interaction), interaction.message
    race = await _race_of(interaction, press.race, _ROUND_OVER)
    assert message
    if not (race.date and race.accepts(press.round, at) and race.message_id in (None, message.id)):
        raise UserError(_ROUND_OVER)
    pressed = (interaction.user.display_name, personal_zone(interaction).key, press.given)
    counted = await bot.store.write_for(
        races.press, presser(interaction), race, *pressed, millis(bot.clock.when(message))
    )
    if counted is None:
        raise UserError(_ROUND_OVER)
    if counted.earlier:
        raise UserError(msg("Only your first press counts: **{weekday}**.", weekday=Weekday(counted.given)))

    async def draw(now: Race) -> Reply:
        if now.phase is Phase.ASKING and now.round == race.round:
            return cards.question(race, await bot.store.read(races.in_round, race))
        presses = await bot.store.read(races.presses, race)
        return cards.answer(race, [each for each in presses if each.round <= race.round])

    await _redraw(interaction, race, draw)
    # The press counts even if this note is lost, so that is not reported as a failure.
    with suppress(*NETWORK_ERRORS):
        await send(interaction, Reply(msg("You pressed **{weekday}**.", weekday=Weekday(counted.given))))


async def stop(interaction: Interaction, action: StopRace) -> None:
    bot = interaction.client
    live = await _race_of(interaction, action.race, _RACE_OVER)
    _check_in_charge(interaction, live)
    racers = await bot.store.read(races.racers, live)
    race = await bot.store.write(races.stop, live.id)
    if race is None:
        raise UserError(_RACE_OVER)
    race_rounds.release(bot, race, racers)
    forget_opener(race)
    presses = await bot.store.read(races.presses, race)
    why = msg("Stopped by {name}.", name=plain_name(interaction.user.display_name))
    # A race that had already finished, and was only waiting to post its podium, keeps its medals.
    podium = cards.podium(race, presses, "" if race.phase is Phase.ENDING else why)
    await send(interaction, podium, private=False, voice=race_voice(bot, race))
    await race_rounds.close_screen(bot, race, presses)
