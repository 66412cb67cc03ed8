"""Generated histories of zones, servers and gaps, played through the real store."""

from collections import Counter
from itertools import pairwise
from random import Random

import pytest
from sqlalchemy import select

from bot.store.engine.together import alone
from bot.store.people.members import Membership
from bot.store.play import streaks
from bot.store.schema.player_tables import outages
from core.calendars import Date
from core.quiz.days import GRACE_MS, day_at, day_ends, local_time
from core.quiz.game import play
from core.quiz.streaks import Day, streak_of
from tests.runs import open_run, save_answer

ZONES = [
    "Pacific/Pago_Pago", "America/Los_Angeles", "America/Santiago", "UTC",
    "Europe/Berlin", "Asia/Kathmandu", "Pacific/Auckland", "Pacific/Kiritimati",
]  # fmt: skip
# The clocks change in several of those zones within four weeks of it.
FIRST_DAY = Date(2026, 3, 7).day_number


def visit(connection, user_id, at, own, quiz_zone, also_in=None):
    """Open the quiz and finish it if it is open. Returns how many runs were finished."""

    def open_in(zone):
        return open_run(connection, user_id, at, zone, Membership(1 + ZONES.index(zone), "Ann"), {own, zone})

    run = open_in(quiz_zone)
    if also_in:
        open_in(also_in)
    was_open = run.finished_at is None
    while run.finished_at is None:
        run = save_answer(connection, *play(run, 1, at), {own, quiz_zone})
    if (was_open and at - GRACE_MS <= run.started_at < at) or run.day < day_at(at, quiz_zone):
        # A run that went on across midnight covers one day, so today needs a visit of its own.
        return was_open + visit(connection, user_id, at, own, quiz_zone)
    return was_open


def moment_in(day, zone, rng):
    start, end = local_time(day, 0, zone), day_ends(day, zone)
    return rng.choice([start, end - 1, rng.randrange(start, end)])


@pytest.mark.parametrize("by_own_clock", [True, False], ids=["own clock", "the quiz's clock"])
async def test_coming_every_day_by_one_clock_keeps_the_streak_without_freezes(store, by_own_clock):
    def live(connection, user_id):
        rng = Random(user_id)
        own, *servers = rng.choices(ZONES, k=4)
        runs = 0
        for day in range(FIRST_DAY, FIRST_DAY + 30):
            at = moment_in(day, own if by_own_clock else servers[0], rng)
            where = rng.choice(servers) if by_own_clock else servers[0]
            runs += visit(connection, user_id, at, own, where, rng.choice([None, *servers]))
            streak = alone(connection, streaks.load, user_id)
            assert (streak.length, streak.spent) == (runs, 0), (user_id, own, servers, day - FIRST_DAY)

    for user_id in range(1, 9):
        await store.write(live, user_id)


async def test_gaps_spend_freezes_and_longer_ones_end_the_streak(store):
    def live(connection, user_id):
        rng = Random(user_id)
        zone, day = rng.choice(ZONES), FIRST_DAY
        length = in_a_row = freezes = 0
        for turn in range(50):
            missed = rng.choice([0] * 20 + [1, 1, 2, 3]) if turn else 0
            day += 1 + missed
            visit(connection, user_id, moment_in(day, zone, rng), zone, zone)
            length = length + 1 if missed <= freezes else 1
            in_a_row = 1 if missed else in_a_row + 1
            freezes = min(max(freezes - missed, 0) + (in_a_row % 7 == 0), 2)
            streak = alone(connection, streaks.load, user_id)
            assert (streak.length, streak.freezes) == (length, freezes)

    for user_id in range(1, 6):
        await store.write(live, user_id)


async def test_three_days_away_end_a_new_streak_whatever_the_zones(store):
    def live(connection, user_id):
        rng = Random(user_id)
        own, before, after = rng.choices(ZONES, k=3)
        at = moment_in(FIRST_DAY, own, rng)
        visit(connection, user_id, at, own, before)
        visit(connection, user_id, moment_in(day_at(at, own) + 4, own, rng), own, after)
        assert alone(connection, streaks.load, user_id).length == 1

    for user_id in range(1, 41):
        await store.write(live, user_id)


HOUR = 3_600_000


def calendar_of(visits, down):
    """Each quiz day from the first played to the last, judged from the whole history at once.

    `visits` are (quiz day, moment, clocks), a run's first one first.
    """

    def was_down(day, clocks):
        spans = [(local_time(day, 0, zone), day_ends(day, zone)) for zone in clocks]
        return any(
            sum(max(min(end, b) - max(start, a), 0) for a, b in down) > 12 * HOUR for start, end in spans
        )

    played = sorted({day for day, _, _ in visits})
    yield Day.PLAYED
    for before, after in pairwise(played):
        left = max(at for day, at, _ in visits if day <= before)
        back = min(at for day, at, _ in visits if day >= after)
        clocks = {zone for day, _, zones in visits if day in (before, after) for zone in zones}
        gaps = [(before, after), *((day_at(left, zone), day_at(back, zone)) for zone in clocks)]
        missed = min(sum(not was_down(day, clocks) for day in range(a + 1, b)) for a, b in gaps)
        yield from [Day.MISSED] * missed + [Day.EXCUSED] * (after - before - 1 - missed) + [Day.PLAYED]


async def test_the_store_keeps_the_rule_over_servers_zones_orders_and_outages(store):
    seen = Counter()

    def live(connection, user_id):
        rng, visits, down = Random(user_id), [], []
        own, *servers = rng.choices(ZONES, k=4)
        connection.execute(outages.delete())
        at = moment_in(FIRST_DAY, own, rng)
        for _ in range(30):
            gap = rng.choice([0, 5, 20, 22, 24, 24, 24, 24, 24, 26, 30, 48, 75, 100]) * HOUR + rng.randrange(
                HOUR
            )
            if gap > 30 * HOUR and rng.random() < 0.4:
                down.append((at + HOUR, at + gap - HOUR))
                connection.execute(
                    outages.insert().values(shard=0, began_at=down[-1][0], ended_at=down[-1][1])
                )
            at += gap
            for zone in rng.sample(servers, rng.choice([1, 1, 2, 3])):
                seen["out of order"] += visit(connection, user_id, at, own, zone) and any(
                    day > day_at(at, zone) for day, _, _ in visits
                )
                visits.append((day_at(at, zone), at, {own, zone}))
                days = [*calendar_of(visits, down)]
                stored, wanted = alone(connection, streaks.load, user_id), streak_of(days)
                assert stored._replace(day=0, seen_at=0, zones=frozenset()) == wanted, (user_id, visits)
                seen.update({"spent": stored.spent, "lost": stored.lost})
        seen.update(days)

    for user_id in range(1, 11):
        await store.patient().write(live, user_id)
    assert all(seen[kind] for kind in (*Day, "out of order", "spent", "lost")), seen


async def test_only_a_shard_that_exists_can_be_down(store):
    def beats(connection):
        for hour, shards, count in [(0, [0, 1], 2), (20, [0, 1], 2), (20, [0], 1)]:
            for shard in shards:
                streaks.beat(connection, shard, (hour + 1) * HOUR, count)
        streaks.beat(connection, 1, 99 * HOUR, 2)
        return connection.execute(select(outages.c.shard, outages.c.ended_at).order_by(outages.c.shard)).all()

    assert await store.write(beats) == [(0, 21 * HOUR), (1, 21 * HOUR)]
