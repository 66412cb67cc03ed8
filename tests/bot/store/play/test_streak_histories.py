"""Generated histories of zones, servers and gaps, played through the real store."""

from random import Random

import pytest

from bot.store.engine.together import alone
from bot.store.people.members import Membership
from bot.store.play import streaks
from core.calendars import Date
from core.quiz.days import day_at, day_ends, local_time
from core.quiz.game import play
from tests.runs import open_run, save_answer

ZONES = [
    "Pacific/Pago_Pago", "America/Los_Angeles", "America/Santiago", "UTC",
    "Europe/Berlin", "Asia/Kathmandu", "Pacific/Auckland", "Pacific/Kiritimati",
]  # fmt: skip
# The clocks change in several of those zones within four weeks of it.
FIRST_DAY = Date(2026, 3, 7).day_number


def visit(connection, user_id, at, own, quiz_zone, also_in=None):
    """Open the quiz and finish it if it is open. Returns whether a run was finished."""

    def open_in(zone):
        return open_run(connection, user_id, at, zone, Membership(1 + ZONES.index(zone), "Ann"), {own, zone})

    run = open_in(quiz_zone)
    if also_in:
        open_in(also_in)
    was_open = run.finished_at is None
    while run.finished_at is None:
        run = save_answer(connection, *play(run, 1, at), {own, quiz_zone})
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
