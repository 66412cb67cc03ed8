"""Opening a daily run, and its questions."""

from dataclasses import replace as changed

from discord import app_commands

from bot.features.daily import choice
from bot.features.daily.choice import StartDaily, WhichQuiz
from bot.features.daily.result import quiz_name, result_page
from bot.kit.asker import clocks, membership, method_for, moment, quiz_zone
from bot.kit.client import Interaction
from bot.kit.games import fair_play
from bot.kit.games.pad import question_page
from bot.kit.limits import Limit
from bot.kit.links import PlayDaily, PlayDailyIn
from bot.kit.screens.replies import Reply, replace, send
from bot.kit.screens.text import DIVISION_NAMES, dotted, small
from bot.store.people import members
from bot.store.people.members import Membership
from bot.store.play import daily
from bot.store.posts import servers
from core.calendars import Date
from core.messages import layout, msg
from core.methods import METHODS
from core.methods.aids import LEAP_CHANGES
from core.methods.mental import uses_doomsdays
from core.quiz import Answer, Game
from core.quiz.daily import DAILY_QUESTIONS
from core.quiz.days import day_at
from core.quiz.divisions import Division


@app_commands.command(name="daily", description=msg("Five dates a day, the same for everyone"))
async def command(interaction: Interaction) -> None:
    await play_daily(interaction, PlayDaily())


async def _open(
    interaction: Interaction, quiz: WhichQuiz, zone: str = "", division: Division | None = None
) -> Game | None:
    """Open today's run where the player is, unless a reminder's or a post's button names another quiz."""
    bot, user_id, server = interaction.client, interaction.user.id, membership(interaction)
    bot.spend(Limit.GAMES, interaction)
    if quiz.guild and (name := (await bot.store.read(members.load, quiz.guild, user_id)).name) is not None:
        zone, server = quiz_zone(interaction, home=quiz.guild).key, Membership(quiz.guild, name)
    zone, at = zone or quiz_zone(interaction).key, moment(interaction)
    # A post's Play opens that post's quiz, even if the server's zone has since been moved back a day.
    is_posted = (
        server
        and quiz.day > day_at(at, zone)
        and await bot.store.read(servers.has_posted, server.guild_id, quiz.day)
    )
    opening = daily.Opening(
        user_id, at, zone, server, clocks(interaction), division, quiz.day if is_posted else 0
    )
    if run := await bot.store.write_for(daily.open_run, opening):
        fair_play.track(bot, run)
    return run


async def _play(interaction: Interaction, quiz: WhichQuiz, zone: str = "") -> None:
    run = await _open(interaction, quiz, zone)
    page = await (_page(interaction, run) if run else choice.page(interaction, quiz))
    if run and quiz.day and quiz.day != run.day:
        note = msg("That button was for the quiz of {date}.", date=Date.from_day_number(quiz.day))
        page = changed(page, controls=[*page.controls, small(note)])
    await send(interaction, page)


async def play_daily(interaction: Interaction, action: PlayDaily) -> None:
    await _play(interaction, WhichQuiz(day=action.day))


async def play_daily_in(interaction: Interaction, action: PlayDailyIn) -> None:
    await _play(interaction, WhichQuiz(action.guild), action.zone)


async def start(interaction: Interaction, action: StartDaily) -> None:
    run = await _open(interaction, WhichQuiz(action.guild, action.day), division=Division(action.division))
    assert run, "a run whose division is given always opens"
    await show(interaction, run, None)


async def show(interaction: Interaction, run: Game, _answer: Answer | None) -> None:
    await replace(interaction, await _page(interaction, run))


def _tip(run: Game, method: str) -> str | None:
    """A line that says what to do, for a Starter or Learner who may not have been taught it."""
    date = run.pending[0]
    if run.division is Division.STARTER:
        return msg("Add the key and the day. Then take away sevens.")
    needs_leap_rule = date.in_leap_year and date.month <= 2 and not METHODS[method].from_march
    return (
        LEAP_CHANGES[uses_doomsdays(method)] if run.division is Division.LEARNER and needs_leap_rule else None
    )


async def _page(interaction: Interaction, run: Game) -> Reply:
    method = method_for(interaction)
    if run.is_open(moment(interaction)):
        # Nothing is revealed until the end, so the marks show only how far the run has got.
        done = "🟦" * run.position + "⬜" * (DAILY_QUESTIONS - run.position)
        place = msg("Date {number} of {total}", number=run.position + 1, total=DAILY_QUESTIONS)
        progress = dotted(layout("{} {}", done, place), DIVISION_NAMES[run.division])
        page = question_page(run, small(progress), small(quiz_name(run)), hint_method=method)
        tip = _tip(run, method)
        return changed(page, controls=[*page.controls, small(tip)]) if tip else page
    return await result_page(interaction, run)
