import pytest

from core.course.memory import DAY_MS, Fact, Memory, Strength, remember, strength
from core.quiz import Answer, Drill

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
