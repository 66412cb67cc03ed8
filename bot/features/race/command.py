"""`/quiz race` and Rematch: opening a race."""

from discord import app_commands

from bot.features.race import cards
from bot.features.race import channel as race_channel
from bot.features.race.cards import Rematch, StopRace
from bot.kit.asker import moment, require_server
from bot.kit.client import Interaction, WeekdayBot
from bot.kit.games.pad import span_option, suggest_ranges
from bot.kit.limits import Limit
from bot.kit.screens.replies import Reply, send
from bot.kit.screens.voice import own_locale
from bot.store.play import races
from core.messages import msg
from core.quiz import Span
from core.quiz.race import LOBBY_MS, Race, Racer

# The races whose lobby is being edited, and whether someone has joined since that edit began.
_needs_another_edit: dict[int, bool] = {}


@app_commands.command(name="race", description=msg("A live game for this channel: fastest right answer wins"))
@app_commands.describe(
    rounds=msg("How many dates (5 if you leave this out)"), span=msg("Years, such as 1900-1999")
)
@app_commands.rename(span="range")
@app_commands.autocomplete(span=suggest_ranges)
async def command(
    interaction: Interaction, rounds: app_commands.Range[int, 1, 20] = 5, span: str = "this century"
) -> None:
    guild_id = require_server(interaction, "`/quiz race`")
    if not await _open(interaction, guild_id, rounds, span_option(interaction, span)):
        await _say_busy(interaction, await _live_here(interaction))


async def rematch(interaction: Interaction, action: Rematch) -> None:
    """Several players press it at once: the first opens the lobby, and the others are put in it."""
    bot, user = interaction.client, interaction.user
    guild_id = require_server(interaction, "`/quiz race`")
    if await _open(interaction, guild_id, action.rounds, Span(action.first_year, action.last_year)):
        return
    live = await _live_here(interaction)
    if live is None or not live.in_lobby:
        await _say_busy(interaction, live)
        return
    await bot.store.write(races.join, live, user.id, user.display_name, moment(interaction))
    await interaction.response.defer()
    await _refresh_lobby(bot, live)


async def _open(interaction: Interaction, guild_id: int, rounds: int, years: Span) -> bool:
    """Open a lobby. Returns False without replying if the channel already has a race."""
    bot, user, at = interaction.client, interaction.user, moment(interaction)
    bot.spend(Limit.GAMES, interaction)
    await race_channel.check_can_post(interaction)
    assert interaction.channel_id
    new = Race(
        guild_id,
        interaction.channel_id,
        user.id,
        rounds,
        years,
        at + LOBBY_MS,
        language=bot.settings.of_server(guild_id).language or own_locale(interaction),
        opened_by=interaction.id,
    )
    race = await bot.store.write(races.start, new, user.display_name, at)
    if race is None:
        return False
    race_channel.remember_opener(interaction)
    starter = Racer(user.id, user.display_name, answered=False)
    lobby = cards.lobby(race, [starter])
    sent = await interaction.response.send_message(**lobby.to_send(race_channel.race_voice(bot, race)))
    if sent.message_id:
        await bot.store.write(races.set_lobby, race.id, sent.message_id)
    # Others may have pressed Rematch before there was a lobby to show them in.
    if len(await bot.store.read(races.racers, race)) > 1:
        await _refresh_lobby(bot, race)
    return True


async def _refresh_lobby(bot: WeekdayBot, race: Race) -> None:
    """Only one edit runs at a time. One more then shows everyone who joined meanwhile."""
    is_being_edited = race.id in _needs_another_edit
    _needs_another_edit[race.id] = True
    if is_being_edited:
        return
    try:
        while _needs_another_edit[race.id]:
            _needs_another_edit[race.id] = False
            await _edit_lobby(bot, race.id)
    finally:
        del _needs_another_edit[race.id]


async def _edit_lobby(bot: WeekdayBot, race_id: int) -> None:
    race = await bot.store.read(races.load, race_id)
    if race and race.in_lobby:
        await race_channel.edit(bot, race, cards.lobby(race, await bot.store.read(races.racers, race)))
        # If the lobby closed meanwhile, that edit may have put its buttons back.
        if (now := await bot.store.read(races.load, race_id)) and not now.in_lobby:
            await race_channel.edit(bot, race, cards.closed_lobby(race))


async def _live_here(interaction: Interaction) -> Race | None:
    return await interaction.client.store.read(races.live_in, interaction.channel_id or 0)


async def _say_busy(interaction: Interaction, live: Race | None) -> None:
    stop = [StopRace(live.id).button(msg("Stop it"))] if live else []
    await send(interaction, Reply(msg("This channel already has a race. Join in!"), stop))
