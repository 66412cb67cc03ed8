"""What the daily post says. It never has a date of today's quiz, or an answer."""

from collections.abc import Iterator
from itertools import islice

import discord

from bot.features.post.message import Post
from bot.features.post.warm_up import warm_up
from bot.kit.client import WeekdayBot
from bot.kit.links import PlayDaily, ShowBoard, ShowWorking
from bot.kit.screens.cards import CardKind, Control
from bot.kit.screens.replies import Reply, card
from bot.kit.screens.text import (
    DIVISION_NAMES,
    DIVISION_SIGNS,
    bold,
    clock_text,
    division_text,
    dotted,
    heading,
    lines,
    marks,
    place_text,
    plain_name,
    progress_bar,
    small,
    some_names,
    streak_text,
)
from bot.kit.screens.voice import server_voice
from bot.store.play.boards import Line
from bot.store.posts import summaries
from bot.store.posts.summaries import Missed, Summary, Week
from core.calendars import Date
from core.messages import Count, joined, labelled, layout, msg, plural
from core.quiz import Answer
from core.quiz.boards import Board
from core.quiz.divisions import Division
from core.quiz.weeks import QUIET_DAYS_TO_INVITE, QUIET_DAYS_TO_STOP_PINGING, STREAK_MILESTONES

# The whole post should fit a phone's screen. The leaders get the lines that the rest leaves.
_MOST_LINES = 20
_OPENING_LINES = 5
_MOST_NEWS = 3
_NAMES_A_LINE = 2
_NAME_LENGTH = 11
_BAR_LENGTH = 10


async def compose(bot: WeekdayBot, guild: discord.Guild, day: int) -> Post:
    # In a very large server, yesterday's answers take longer to count than a command may wait.
    summary = await bot.store.patient().read(summaries.summary, guild.id, day)
    role = guild.get_role(summary.role_id or 0) if summary.quiet_days < QUIET_DAYS_TO_STOP_PINGING else None
    return Post(_card(day, summary), server_voice(bot, guild.id), role)


def _result_line(line: Line, answers: list[Answer]) -> str:
    """The name comes last and in one piece, in case it still wraps on a narrow phone."""
    time = clock_text(line.standing.score_ms)
    return layout("{} {} {} {}", place_text(line.place), marks(answers), time, _unbroken(line.name))


def _unbroken(name: str) -> str:
    return plain_name(name, _NAME_LENGTH, space="\xa0")


def _leaders(summary: Summary, room: int) -> Iterator[str]:
    each = max(room // len(summary.leaders) - 1, 1)
    for division, (players, top) in summary.leaders.items():
        yield dotted(
            bold(division_text(division)), plural("{count} has played", "{count} have played", players)
        )
        yield from (_result_line(*result) for result in top[:each])


def _goal(week: Week, last_week: Week | None) -> Iterator[str]:
    yield msg("🎯 Weekly goal: **{right}** of {goal} right", right=Count(week.score), goal=Count(week.goal))
    bar = progress_bar(min(_BAR_LENGTH * week.score // week.goal, _BAR_LENGTH), _BAR_LENGTH)
    yield layout("{} {}", bar, msg("Goal reached!")) if week.score >= week.goal else bar
    if last_week:
        result = {"right": Count(last_week.score), "goal": Count(last_week.goal)}
        if last_week.score >= last_week.goal:
            yield small(msg("Previous goal reached: {right} of {goal}.", **result))
        else:
            yield small(msg("Previous goal missed: {right} of {goal}.", **result))


def _names(names: list[str]) -> str:
    return some_names([bold(_unbroken(name)) for name in names[:_NAMES_A_LINE]], len(names))


def _news(summary: Summary) -> Iterator[str]:
    """The lines of news, rarest kind first, because only the first few are shown."""
    for board, winners in summary.winners.items():
        names = joined(
            " ", (layout("{}\xa0{}", DIVISION_SIGNS[each], bold(_unbroken(name))) for each, name in winners)
        )
        if winners and board is Board.LAST_MONTH:
            yield msg("🏆 Won last month: {names}", names=names)
        elif winners:
            yield msg("🏆 Won last week: {names}", names=names)
    for days in reversed(STREAK_MILESTONES):
        if players := [each.name for each in summary.news if each.streak == days]:
            yield labelled(streak_text(days), _names(players))
    for division in reversed(Division):
        if players := [each.name for each in summary.news if each.division == division]:
            yield msg("⬆️ Up to {division}: {names}", division=DIVISION_NAMES[division], names=_names(players))


def _most_missed(missed: Missed) -> list[Control]:
    got_it = msg("{right} of {total} got it", right=Count(missed.got_it), total=Count(missed.players))
    text = lines(msg("Yesterday's hardest date:"), dotted(bold(missed.date), got_it))
    return [text, ShowWorking(missed.date).button(msg("Show working"))]


def _card(day: int, summary: Summary) -> Reply:
    streak = plural("🔥 Server streak: {count} day", "🔥 Server streak: {count} days", summary.streak)
    text = lines(
        heading(msg("Daily quiz")),
        msg("Five dates for {date}.", date=Date.from_day_number(day)),
        small(streak) if summary.streak else None,
    )
    # All that changes goes under the buttons, so that Play stays put as results come in.
    controls: list[Control] = [PlayDaily(day).button(msg("Play"), discord.ButtonStyle.primary)]
    if summary.leaders or summary.streak:
        controls.append(ShowBoard(Board.TODAY, day).button(msg("Leaderboard")))
    if summary.quiet_days >= QUIET_DAYS_TO_INVITE:
        controls += warm_up(day)
    week = [*_goal(summary.week, summary.last_week), *islice(_news(summary), _MOST_NEWS)]
    if summary.leaders:
        room = _MOST_LINES - _OPENING_LINES - len(week) - (3 if summary.missed else 0)
        controls.append(lines(*_leaders(summary, room)))
    controls.append(lines(*week))
    return card(CardKind.DAILY, text, [*controls, *(_most_missed(summary.missed) if summary.missed else ())])
