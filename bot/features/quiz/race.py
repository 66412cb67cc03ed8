"""`/quiz race`: starting, playing in and stopping a race."""

from discord import Thread, app_commands

from bot.errors import UserError
from bot.features.quiz import race_rounds
from bot.features.quiz.pad import span_option, suggest_ranges
from bot.features.quiz.race_rounds import RacePress, StopRace, podium, reveal
from bot.kit.asker import moment, personal_zone, require_server
from bot.kit.client import Interaction, WeekdayBot
from bot.kit.jobs import Job
from bot.kit.limits import Limit
from bot.kit.replies import Reply, send
from bot.kit.text import plain_name
from bot.store import races
from bot.store.boards import Seat
from bot.wording import english_count
from core.calendars import Weekday
from core.methods import work_out
from core.quiz import Answer
from core.quiz.days import millis
from core.quiz.race import PAUSE_MS, POINTS, ROUND_MS, Race


@app_commands.command(name="race", description="A live game for this channel: fastest right answer wins")
@app_commands.describe(rounds="5, unless you say", span="Years, such as 1900-1999")
@app_commands.rename(span="range")
@app_commands.autocomplete(span=suggest_ranges)
async def command(
    interaction: Interaction, rounds: app_commands.Range[int, 1, 20] = 5, span: str = "this century"
) -> None:
    bot = interaction.client
    guild_id = require_server(interaction, "`/quiz race`")
    years = span_option(interaction, span)
    _check_can_post(interaction)
    bot.spend(Limit.GAMES, interaction)
    assert interaction.channel_id
    new = Race(
        guild_id, interaction.channel_id, interaction.user.id, rounds, years, moment(interaction) + PAUSE_MS
    )
    race = await bot.store.write(races.start, new)
    if race is None:
        live = await bot.store.read(races.live_in, new.channel_id)
        stop_button = [StopRace(live.id).button("Stop it")] if live else []
        await send(interaction, Reply("This channel already has a race. Join in!", stop_button))
        return
    text = (
        f"## Race!\n{english_count(rounds, 'date')} from {years}.\nStarts in {PAUSE_MS // 1000} seconds.\n"
        f"-# One press each, within {ROUND_MS // 1000} seconds.\n"
        f"-# Fastest right answers score {', '.join(map(str, POINTS))}, then 1."
    )
    await send(interaction, Reply(text, [StopRace(race.id).button("Stop")]), private=False)


def _check_can_post(interaction: Interaction) -> None:
    allowed = interaction.app_permissions
    in_thread = isinstance(interaction.channel, Thread)
    if not (
        allowed.view_channel and (allowed.send_messages_in_threads if in_thread else allowed.send_messages)
    ):
        sending = "Send Messages in Threads" if in_thread else "Send Messages"
        raise UserError(f"To run a race here I need **View Channel** and **{sending}**.")


async def press(interaction: Interaction, press: RacePress) -> None:
    bot, at = interaction.client, moment(interaction)
    race = await bot.store.read(races.load, press.race)
    counted = None
    if race and race.date and race.accepts(press.round, at):
        asked_at = race.asked_at or millis(bot.clock.when(interaction.message or interaction))
        correct = press.given == work_out(race.date).weekday
        answer = Answer(race.round, race.date, press.given, correct, max(at - asked_at, 0), at)
        seat = Seat(race.guild_id, interaction.user.display_name)
        counted = await bot.store.write(
            races.press, race, interaction.user.id, seat, personal_zone(interaction).key, answer
        )
    if counted is None:
        raise UserError("That round is over.")
    only_once = "" if counted == press.given else " Only your first press counts."
    await send(interaction, Reply(f"Locked in: **{Weekday(counted)}**.{only_once}"))


async def stop(interaction: Interaction, action: StopRace) -> None:
    bot = interaction.client
    race = await bot.store.read(races.load, action.race)
    is_moderator = interaction.permissions.manage_guild or interaction.permissions.manage_messages
    if race and race.starter_id != interaction.user.id and not is_moderator:
        raise UserError("Only the player who started the race, or a moderator, can stop it.")
    race = await bot.store.write(races.stop, action.race)
    if race is None:
        raise UserError("That race is already over.")
    presses = await bot.store.read(races.presses, race)
    await send(
        interaction,
        podium(presses, f"Stopped by {plain_name(interaction.user.display_name)}."),
        private=False,
    )
    await reveal(bot, race, presses)


def setup(bot: WeekdayBot) -> None:
    bot.handle(race_rounds.RacePress, press)
    bot.handle(race_rounds.StopRace, stop)
    bot.jobs.append(Job("races", 0.5, race_rounds.run_due, overlaps=True))
