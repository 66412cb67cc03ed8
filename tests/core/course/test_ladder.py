from random import Random

import pytest

from core.calendars import Date
from core.course.ladder import LADDER_METHODS, LEVELS, TOP, ladder, levels_passed, place_of, taught
from core.course.memory import DAY_MS, SITTING, due_facts
from core.course.rounds import Purpose, begin, play, reached_after, take_hint
from core.methods.mental import Known
from tests.learners import Learner, simulate

TODAY = Date(2026, 12, 22)


@pytest.mark.parametrize("method", LADDER_METHODS)
@pytest.mark.parametrize("kind", ["perfect", "80% right", "80% right, away for 30 days"])
def test_simulated_learners_reach_the_top(kind, method):
    for seed in range(3):
        learner = simulate(kind, method, seed)
        assert learner.reached == TOP
        assert list(learner.presses_to_pass) == list(LEVELS)
        assert len(learner.memories) == 12 + 5 + 100
        assert max(learner.sittings) <= SITTING


@pytest.mark.parametrize("method", LADDER_METHODS)
def test_a_simulated_guesser_stays_at_the_bottom_with_a_lesson_to_play(method):
    for seed in range(3):
        assert simulate("guessing", method, seed).lesson.level <= 2


def test_after_a_month_away_the_backlog_clears_a_sitting_a_day():
    learner = simulate("perfect", "table", 1)
    learner.at += 30 * DAY_MS
    overdue, back_at = set(due_facts(learner.memories, learner.at)), learner.at
    assert len(overdue) > 4 * SITTING
    for day in range(7):
        learner.at = back_at + day * DAY_MS
        learner.review()
    assert all(learner.memories[fact].reviewed_at >= back_at for fact in overdue)


def test_six_tests_take_someone_who_knows_it_to_the_top():
    learner = Learner("doomsday", 1.0, Random(1))
    for _ in LEVELS:
        learner.study(Purpose.TEST)
    assert learner.reached == TOP


def played(lesson, *, hinted=0):
    current = begin(Purpose.LESSON, "table", lesson, TODAY, 0, Random(1))
    while not current.is_over:
        current = take_hint(current) if current.position < hinted else current
        current = play(current, current.question(current.position).right, 1)
    return current


def test_hinted_answers_do_not_pass_and_an_old_lesson_moves_nobody_back():
    first = ladder("table")[0]
    assert reached_after(played(first, hinted=1), None) == "months_1"
    assert reached_after(played(first, hinted=2), None) == "month"
    assert reached_after(played(first), "step") == "step"


@pytest.mark.parametrize("method", LADDER_METHODS)
@pytest.mark.parametrize("today", [TODAY, Date(2028, 2, 29), Date(2027, 1, 1)])
def test_rounds_are_short_and_ask_nothing_twice(method, today):
    for lesson in ladder(method):
        asks = lesson.asks(today, Random(2))
        assert lesson.pass_mark < len(set(asks)) == len(asks) <= 10
        if lesson.level <= 2:
            assert all(ask.is_fact or ask.date.year == today.year for ask in asks)


@pytest.mark.parametrize(
    ("reached", "level", "span", "known"),
    [
        (None, 1, (2026, 2026), Known.MONTH),
        ("year", 2, (2026, 2026), Known.MONTH),
        ("leap", 3, (2026, 2026), Known.YEAR),
        ("century", 4, (2000, 2099), Known.YEAR),
        ("birthdays", 5, (2000, 2099), Known.CENTURY),
        ("centuries", 5, (1900, 2099), Known.NOTHING),
        (TOP, 7, (1600, 2099), Known.NOTHING),
    ],
)
def test_practice_asks_only_what_the_passed_lessons_taught(reached, level, span, known):
    place = place_of(reached, "table")
    assert (levels_passed(place, "table") + 1, *taught(place, "table", 2026)) == (level, span, known)


def test_the_first_doomsday_lesson_counts_from_the_doomsday_and_never_asks_it():
    for seed in range(20):
        current = begin(Purpose.TEST, "doomsday", ladder("doomsday")[0], TODAY, 0, Random(seed))
        assert Date(2026, 12, 12) not in [ask.date for ask in current.asks]
        assert current.question(0).prompt.startswith("Doomsday 12 December: Sat")
