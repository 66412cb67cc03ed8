"""Challenges: anyone in a server can try the dates of a shared sprint or sheet, and its card ranks them."""

import datetime
import logging
from dataclasses import dataclass

import discord
from discord import ButtonStyle

from bot.errors import UserError
from bot.features.sprint.rules import ShowRules, rules_page
from bot.kit import live_cards
from bot.kit.actions import Action
from bot.kit.asker import membership, moment
from bot.kit.client import Interaction, WeekdayBot
from bot.kit.failures import NETWORK_ERRORS
from bot.kit.games import questions
from bot.kit.games.pad import start_game
from bot.kit.games.sharing import PLAY
from bot.kit.screens.cards import CardKind, Control
from bot.kit.screens.replies import Reply, card, send
from bot.kit.screens.text import countdown, dotted, heading, lines, small, standing_line
from bot.kit.screens.voice import server_voice
from bot.store.people import marks
from bot.store.play import challenges
from bot.store.play.boards import PAGE_SIZE, Line, Standing
from bot.store.play.challenges import Challenge, Standings
from core.messages import msg, plural
from core.quiz import Game, Mode
from core.quiz.days import DAY_MS, millis

log = logging.getLogger(__name__)

_TITLES = {Mode.SPRINT: msg("Sprint"), Mode.SHEET: msg("Sheet")}
_HAD_A_TRY = msg("You've had your try at these dates. Play new ones with `/quiz sprint`.")
_RETRY_MS = 60_000
# A closed challenge is kept this long, for the tries that were under way.
_KEPT_MS = DAY_MS


@dataclass(frozen=True)
class BeatThis(Action):
    route = "beat"
    challenge: int


def _card(challenge: Challenge, standings: Standings, now: int) -> Reply:
    title, best = heading(_TITLES[challenge.mode]), map(standing_line, standings.lines[:PAGE_SIZE])
    tries = plural("{count} has played", "{count} have played", len(standings.lines))
    if challenge.closes_at < now:
        play = ShowRules(challenge.mode).button(PLAY, ButtonStyle.primary)
        return card(CardKind.GAME, lines(title, *best, small(tries)), [play])
    text = lines(title, msg("The same dates for everyone, and one try each."))
    # The standings go under the button, so that it stays put as they grow.
    controls: list[Control] = [
        BeatThis(challenge.id).button(msg("Beat this"), ButtonStyle.primary),
        lines(*best, small(dotted(tries, msg("Ends {when}", when=countdown(challenge.closes_at))))),
    ]
    return card(CardKind.GAME, text, controls)


async def share(interaction: Interaction, game: Game) -> None:
    bot, at, server = interaction.client, moment(interaction), membership(interaction)
    if server is None or not interaction.app_permissions.view_channel:
        # The bot can't edit a card later in a channel that it can't see, so there is only the result.
        line = Line(1, game.user_id, interaction.user.display_name, Standing(game.score, game.score_ms, 1))
        play = ShowRules(game.mode).button(PLAY, ButtonStyle.primary)
        text = lines(heading(_TITLES[game.mode]), standing_line(line))
        await send(interaction, card(CardKind.GAME, text, [play]), private=False)
        return
    challenge, standings = await bot.store.write_for(
        challenges.create, game, server, interaction.channel_id or 0, at, questions.rng
    )
    sent = await interaction.response.send_message(
        **_card(challenge, standings, at).to_send(server_voice(bot, server.guild_id))
    )
    if sent.message_id:
        await bot.store.write(challenges.set_card, challenge.id, sent.message_id)


async def _open_challenge(interaction: Interaction, challenge_id: int) -> Challenge:
    store = interaction.client.store
    challenge = await store.read(challenges.load, challenge_id)
    if (
        challenge is None
        or challenge.guild_id != interaction.guild_id
        or challenge.closes_at < moment(interaction)
    ):
        raise UserError(msg("That challenge has ended. Set a new one with `/quiz sprint`."))
    if await store.read(marks.has_tried, interaction.user.id, challenge.id, challenge.closes_at):
        raise UserError(_HAD_A_TRY)
    return challenge


async def beat_this(interaction: Interaction, action: BeatThis) -> None:
    store, challenge = interaction.client.store, await _open_challenge(interaction, action.challenge)
    if challenge.message_id is None and interaction.message:
        # The bot stopped between posting the card and noting where it was.
        await store.write(challenges.set_card, challenge.id, interaction.message.id)
    tried = await store.read(challenges.try_of, challenge.id, interaction.user.id)
    if tried and not tried.is_open(moment(interaction)):
        raise UserError(_HAD_A_TRY)
    await send(interaction, rules_page(challenge.mode, challenge.id))


async def start_or_try(interaction: Interaction, mode: Mode, challenge_id: int) -> Game:
    """A new game, or with a `challenge_id` the player's one try at those dates."""
    if not challenge_id:
        return await start_game(interaction, mode)
    challenge = await _open_challenge(interaction, challenge_id)
    return await start_game(interaction, mode, challenge.dates, challenge_id=challenge_id)


async def edit_due(bot: WeekdayBot, now: datetime.datetime) -> None:
    await live_cards.work_through(
        bot,
        await bot.store.read(challenges.due, millis(now)),
        lambda _guild, challenge: _bring_up_to_date(bot, challenge),
        workers=2,
        what="Editing a challenge",
        turn=bot.pacer.spare_turn,
    )


async def drop_closed(bot: WeekdayBot, now: datetime.datetime) -> None:
    await bot.store.write(challenges.drop_closed, millis(now) - _KEPT_MS)


async def _bring_up_to_date(bot: WeekdayBot, due: Challenge) -> None:
    now = millis(bot.clock.now())
    challenge = await bot.store.write(challenges.claim, due.id, now, now + _RETRY_MS)
    if challenge is None or challenge.message_id is None:
        return
    standings = await bot.store.read(challenges.standings, challenge, now)
    reply, voice = _card(challenge, standings, now), server_voice(bot, challenge.guild_id)
    digest, is_final = live_cards.digest(reply, voice), not standings.may_change
    try:
        if digest != challenge.shown:
            await live_cards.edit(bot, challenge.channel_id, challenge.message_id, reply.to_edit(voice))
    except discord.NotFound:
        is_final = True
    except NETWORK_ERRORS as error:
        log.warning(
            "Could not edit a challenge in server %d (%r); trying again later", challenge.guild_id, error
        )
        # Discord bans a bot for too many refused requests.
        wait = live_cards.HOUR_MS if isinstance(error, discord.Forbidden) else _RETRY_MS
        await bot.store.write(challenges.record_shown, challenge, None, now + wait, is_final=False)
        return
    next_at = live_cards.next_turn(bot, challenge.message_id)
    if now <= challenge.closes_at:
        next_at = min(next_at, challenge.closes_at)  # Or the card would pass for one that shows its end.
    await bot.store.write(challenges.record_shown, challenge, digest, next_at, is_final=is_final)
