"""`/stats`: a player's record, weak spots and chart."""

import statistics
from functools import partial

import discord
from discord import app_commands

from bot.features.stats.chart import chart_alt_text, draw_chart
from bot.kit.asker import moment, quiz_zone
from bot.kit.client import Interaction, WeekdayBot
from bot.kit.limits import Limit
from bot.kit.links import StartPractice
from bot.kit.replies import Reply, Upload, send
from bot.kit.text import duration_text, plain_name
from bot.store import stats as stats_store
from bot.store.stats import RECENT_RUNS, Record
from bot.wording import english_count
from core.calendars import MONTH_NAMES
from core.methods.working import century_name
from core.quiz import Drill
from core.quiz.daily import DAILY_QUESTIONS
from core.quiz.days import Visit, continues, day_at
from core.quiz.weak_spots import Spot, weak_centuries, weak_months

_SPOTS_SHOWN = 2


def _daily_lines(record: Record, now: Visit) -> list[str]:
    if record.daily is None or record.last_visit is None:
        return ["No daily quiz finished yet."]
    if any(visit and continues(record.last_visit, visit) for visit in (now, record.open_visit)):
        streak = f"🔥 **{record.last_streak}-day streak**"
    else:
        streak = f"Streak ended at {english_count(record.last_streak, 'day')}"
    daily = record.daily
    accuracy = 100 * daily.score // (daily.games * DAILY_QUESTIONS)
    over = f" (last {RECENT_RUNS})" if daily.games > RECENT_RUNS else ""
    return [
        f"{streak} · best {record.best_streak}",
        f"Quiz accuracy **{accuracy}%** over {english_count(daily.games, 'day')}",
        f"Median time **{duration_text(statistics.median(record.run_times))}**{over}",
    ]


def _spot_line(name: str, spot: Spot) -> str:
    return f"{name} · {spot.right}/{spot.asked} right · {duration_text(spot.median_ms)}"


def _weak_lines(record: Record) -> list[str]:
    centuries = weak_centuries([answer for answer in record.recent if answer.date.year > 0])
    lines = [_spot_line(century_name(spot.key), spot) for spot in centuries[:_SPOTS_SHOWN]]
    lines += [
        _spot_line(MONTH_NAMES[spot.key - 1], spot) for spot in weak_months(record.recent)[:_SPOTS_SHOWN]
    ]
    return ["### Weak spots", *lines] if lines else []


@app_commands.command(description="Streak, accuracy, speed and weak spots")
@app_commands.describe(player="You, unless you say")
async def stats(interaction: Interaction, player: discord.User | None = None) -> None:
    bot, at = interaction.client, moment(interaction)
    who = player or interaction.user
    is_own = who.id == interaction.user.id
    record = await bot.store.read(stats_store.record, who.id, at)
    name = plain_name(who.display_name)
    if not record.days:
        await send(
            interaction,
            Reply("No weekdays named yet. Try `/quiz daily`." if is_own else f"{name} has no record yet."),
        )
        return
    zone = quiz_zone(interaction, who.id).key
    lines = [f"## {name}", *_daily_lines(record, Visit(day_at(at, zone), at, zone))]
    for mode, best in (("sprint", record.sprint), ("sheet", record.sheet)):
        if best:
            lines.append(f"Best {mode} **{best.score}** in {duration_text(best.score_ms)}")
    weak = _weak_lines(record)
    drill = [StartPractice(drill=Drill.WEAK_SPOTS).button("Practise weak spots")] if weak and is_own else []
    bot.spend(Limit.PICTURES, interaction)
    await interaction.response.defer(ephemeral=True, thinking=True)
    chart = Upload(
        "progress.png", await bot.draw(partial(draw_chart, record.days)), chart_alt_text(record.days)
    )
    await send(interaction, Reply("\n".join([*lines, *weak]), drill, chart))


def setup(bot: WeekdayBot) -> None:
    bot.tree.add_command(stats)
