"""`/stats`: a player's record, weak spots, chart and facts."""

import statistics
from collections.abc import Iterator
from functools import partial

import discord
from discord import ButtonStyle, app_commands

from bot.features.stats.picture import alt_text, draw_picture
from bot.kit.asker import method_for, moment, personal_zone, quiz_zone
from bot.kit.client import Interaction, WeekdayBot
from bot.kit.limits import Limit
from bot.kit.links import OpenCourse, PlayDaily, StartPractice
from bot.kit.screens.cards import CardKind, Control
from bot.kit.screens.levels import level_reached_text
from bot.kit.screens.picture_replies import send_with_picture
from bot.kit.screens.replies import Reply, Upload, card, send
from bot.kit.screens.text import (
    bold,
    dotted,
    duration_text,
    lines,
    method_text,
    plain_name,
    score_text,
    small,
    streak_text,
    subheading,
)
from bot.kit.screens.voice import voice_for
from bot.store.play import stats as stats_store
from bot.store.play.boards import Standing
from bot.store.play.races import RACE_BOARD
from bot.store.play.stats import Record
from core.calendars.names import Month
from core.course.ladder import LADDER_METHODS
from core.messages import Capitalised, Count, Percent, Tenths, joined, layout, msg, plural
from core.methods.working import century_name
from core.quiz import CLASSIC_SPAN, Drill, Mode
from core.quiz.boards import Board
from core.quiz.daily import DAILY_QUESTIONS
from core.quiz.game import dates_a_minute
from core.quiz.weak_spots import Spot, weak_centuries, weak_months

_SPOTS_SHOWN = 2


def _accuracy(right: int, asked: int) -> str:
    # Rounded down, so that 100% means no misses.
    return bold(Percent(100 * right // asked / 100))


def _daily_lines(record: Record) -> Iterator[str]:
    streak, daily = record.streak, record.standings.get(Board.ALL.key())
    if daily is None:
        yield msg("No daily quiz finished yet.")
        return
    best = msg("best {number}", number=Count(streak.best))
    if record.days_missed > streak.freezes:
        yield dotted(
            plural("Streak ended at {count} day", "Streak ended at {count} days", streak.length), best
        )
        if streak.freezes:
            yield small(msg("More days were missed than there were freezes."))
    else:
        yield dotted(streak_text(streak.length, "**"), best)
        if left := streak.freezes - record.days_missed:
            yield plural("🧊 {count} streak freeze left", "🧊 {count} streak freezes left", left)
    accuracy = _accuracy(daily.score, daily.games * DAILY_QUESTIONS)
    yield plural(
        "Quiz accuracy {share} over {count} day",
        "Quiz accuracy {share} over {count} days",
        daily.games,
        share=accuracy,
    )
    yield msg("Typical quiz time **{time}**", time=duration_text(statistics.median(record.run_times)))


def _training_lines(record: Record, mode: Mode, best: Standing) -> Iterator[str]:
    score = score_text(bold(best.score), best.score_ms)
    if mode is Mode.SPRINT:
        yield msg("Best sprint {score}", score=score)
    else:
        yield msg("Best sheet {score}", score=score)
    if paces := [dates_a_minute(game) for game in record.training[mode]]:
        yield small(msg("Recent average: {number} dates a minute", number=Tenths(statistics.fmean(paces))))
    if len(paces) > 1:
        yield small(joined(" · ", (round(pace) for pace in paces)))


def _record_lines(record: Record, method: str) -> Iterator[str]:
    yield from _daily_lines(record)
    for mode in record.training:
        if best := record.standings.get(Board(mode).key()):
            yield from _training_lines(record, mode, best)
    if races := record.standings.get(RACE_BOARD):
        yield plural(
            "{count} race, {won} won", "{count} races, {won} won", races.games, won=Count(races.score)
        )
    has_level = record.course.has_begun and method in LADDER_METHODS
    yield dotted(method_text(method), level_reached_text(record.course.place, method) if has_level else None)
    asked, right = record.drills
    if asked:
        share = _accuracy(right, asked)
        yield plural(
            "{count} drill answer, {share} right", "{count} drill answers, {share} right", asked, share=share
        )


def _spot_line(name: object, spot: Spot) -> str:
    return dotted(Capitalised(name), f"{spot.right}/{spot.asked}", duration_text(spot.median_ms))


def _weak_lines(record: Record) -> list[str]:
    centuries = weak_centuries([answer for answer in record.recent.of_centuries if answer.date.year > 0])
    spots = [_spot_line(century_name(spot.key), spot) for spot in centuries[:_SPOTS_SHOWN]]
    spots += [
        _spot_line(Month(spot.key), spot) for spot in weak_months(record.recent.of_months)[:_SPOTS_SHOWN]
    ]
    return [subheading(msg("Weak spots")), *spots] if spots else []


@app_commands.command(description=msg("Streak, level, speed and weak spots"))
@app_commands.describe(player=msg("Whose stats (yours if you leave this out)"))
async def stats(interaction: Interaction, player: discord.User | None = None) -> None:
    bot, at = interaction.client, moment(interaction)
    who = player or interaction.user
    is_own, name = who.id == interaction.user.id, plain_name(who.display_name)
    method = method_for(interaction, user_id=who.id)
    zones = (quiz_zone(interaction, who.id).key, personal_zone(interaction, who.id).key)
    record = await bot.store.read(stats_store.load, who.id, at, zones, method)
    learn = OpenCourse().button(msg("Learn"), ButtonStyle.primary)
    if not record.days and not record.drills[0]:
        nothing = Reply(msg("You have no record yet."), [learn, PlayDaily().button(msg("Daily quiz"))])
        await send(interaction, nothing if is_own else Reply(msg("{name} has no record yet.", name=name)))
        return
    weak = _weak_lines(record)
    # Someone who has a weak century must be asked dates from it, whatever they have been taught.
    years = str(CLASSIC_SPAN) if weak_centuries(record.recent.of_centuries) else ""
    drill = [StartPractice("", Drill.WEAK_SPOTS, years).button(msg("Practise weak spots"))] if weak else []
    controls: list[Control] = [learn, *drill] if is_own else []
    text = lines(layout("## {}", name), *_record_lines(record, method), *weak)
    if not record.days and not record.course.memories:
        await send(interaction, card(CardKind.STATS, text, controls))
        return
    bot.spend(Limit.PICTURES, interaction)
    await interaction.response.defer(ephemeral=True, thinking=True)
    shown = (record.days, record.course.memories, at)
    picture = await bot.draw(partial(draw_picture, *shown, voice_for(interaction).language))
    upload = Upload("progress.png", picture, alt_text(*shown))
    await send_with_picture(interaction, card(CardKind.STATS, text, controls, upload))


def setup(bot: WeekdayBot) -> None:
    bot.tree.add_command(stats)
