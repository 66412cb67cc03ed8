import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from core.calendars import Date, Weekday
from core.course.ladder import LADDER_METHODS
from core.methods import METHODS, Part, work_out
from core.methods.mental import Known, code, think
from core.quiz import Drill
from core.quiz.drills import question
from core.quiz.hints import hints_for, thoughts_for

dates = st.integers(Date(-3000, 1, 1).day_number, Date(9000, 1, 1).day_number).map(Date.from_day_number)
methods = st.sampled_from(list(METHODS))


@given(dates, methods, st.sampled_from(Known), st.sampled_from([-1, 1]))
def test_thinking_ends_where_the_methods_own_steps_do(date, method, known, beside):
    working = work_out(date, method)
    if method not in LADDER_METHODS and known not in (Known.NOTHING, Known.CODES):
        return
    assert think(date, method, known, date.year + beside)[-1].value == working.steps[-1].value
    for part in Part:
        if terms := [step.value for step in working.steps if step.part is part and step.term]:
            assert code(part, date, method) == sum(terms) % 7


@given(dates, methods)
def test_every_sum_shown_is_true_and_the_last_is_small(date, method):
    thoughts = think(date, method)
    for thought in thoughts:
        shown = thought.text.replace("−", "-").replace("\xa0", " ")
        for left, right in re.findall(r"[:→] (-?\d+(?: [+-] \d+)+) [=→] \**(-?\d+)", shown):
            assert sum(map(int, left.replace("+ ", "+").replace("- ", "-").split())) == int(right), shown
    assert 0 <= thoughts[-1].result <= 18


@given(st.dates().map(lambda day: Date(day.year, day.month, day.day)), methods, st.sampled_from(Drill))
def test_hints_stop_short_of_the_weekday_and_drills_agree_with_them(date, method, drill):
    hints = hints_for(date, drill, method)
    assert hints
    assert not any(str(weekday) in hint for weekday in Weekday for hint in hints)
    if drill.picks_weekday:
        assert "=" not in hints[-1]
    elif drill is not Drill.LEAP:
        assert thoughts_for(date, drill, method)[-1].value == question(date, drill, method).right


@pytest.mark.parametrize(
    ("this_year", "year", "move"), [(2026, 2027, "+ 1"), (2027, 2028, "+ 2"), (2028, 2027, "− 2")]
)
@pytest.mark.parametrize("method", LADDER_METHODS)
def test_a_year_nearby_moves_the_key_as_its_lesson_says(method, this_year, year, move):
    assert think(Date(year, 7, 1), method, Known.THIS_YEAR, this_year)[0].task.endswith(move)


def test_the_month_hints_for_a_leap_february_end_on_the_correction():
    assert "February's to **2**" in hints_for(Date(2024, 2, 1), Drill.MONTH, "table")[-1]
    assert "February's on the **29th**" in hints_for(Date(2024, 2, 1), Drill.MONTH, "odd11")[-1]
