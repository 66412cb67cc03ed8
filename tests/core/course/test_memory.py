import pytest

from core.course.memory import DAY_MS, Fact, Memory, Strength, remember, strength
from core.quiz import Answer, Drill
from core.quiz.days import day_at, local_time

MAY = Fact(Drill.MONTH, 5)
AT = 1_767_268_800_000


def days_until_due(took, *, usual, correct=True, hinted=False):
    others = {Fact(Drill.MONTH, month): Memory(5, 5, AT, AT, usual) for month in (1, 2, 3)}
    known = {MAY: Memory(10, 5, AT - 10 * DAY_MS, AT, usual)}
    answer = Answer(0, MAY.date, 1, correct, took, AT, hinted)
    return (remember(MAY, answer, others | known).due_at - AT) / DAY_MS


def test_a_miss_a_hint_and_slowness_each_bring_a_fact_back_sooner():
    quick = days_until_due(2000, usual=2000)
    assert quick > days_until_due(9000, usual=2000) > days_until_due(2000, usual=2000, correct=False)
    assert quick > days_until_due(2000, usual=2000, hinted=True)


def test_slow_is_judged_by_the_players_own_pace():
    assert days_until_due(9000, usual=8000) == pytest.approx(days_until_due(2000, usual=2000))


def test_a_fact_grows_solid_with_reviews_and_fades_without():
    memories, at = {}, AT
    for _ in range(3):
        memories[MAY] = remember(MAY, Answer(0, MAY.date, 1, True, 2000, at), memories)
        at = memories[MAY].due_at
    assert strength(memories[MAY], at) is Strength.SOLID
    assert strength(memories[MAY], at + 1000 * DAY_MS) is Strength.SHAKY


@pytest.mark.parametrize("zone", ["UTC", "America/New_York", "Asia/Kolkata"])
def test_the_hour_of_a_daily_visit_does_not_change_the_reviews(zone):
    def review_days(minutes_earlier_each_day):
        memories, days, first = {}, [], day_at(AT, zone) + 50
        for day in range(40):
            at = local_time(first + day, 23 * 60 - day * minutes_earlier_each_day, zone)
            if not memories or memories[MAY].is_due(at):
                memories[MAY] = remember(MAY, Answer(0, MAY.date, 1, day > 0, 2000, at), memories, zone)
                days.append(day)
        return days

    assert review_days(30) == review_days(1) == review_days(0)
    assert 3 <= len(review_days(30)) <= 6
