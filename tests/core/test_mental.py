import calendar
import datetime
import re
from random import Random

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from bot.kit.screens.wording import working_text
from core.calendars import Date, Weekday
from core.course.ladder import LADDER_METHODS
from core.methods import METHODS, Part, work_out
from core.methods.mental import Known, code, known_text, think
from core.quiz import Drill, Span
from core.quiz.drills import draw_for, question
from core.quiz.hints import hints_for, thoughts_for

dates = st.integers(Date(-3000, 1, 1).day_number, Date(9000, 1, 1).day_number).map(Date.from_day_number)
methods = st.sampled_from(list(METHODS))


@given(dates, methods, st.sampled_from(Known), st.sampled_from([-1, 1]))
def test_thinking_ends_where_the_methods_own_steps_do(date, method, known, beside):
    working = work_out(date, method)
    if method not in LADDER_METHODS and known is Known.THIS_YEAR:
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
    assert "February's is **2**" in hints_for(Date(2024, 2, 1), Drill.MONTH, "table")[-1]
    assert "February's is the **29th**" in hints_for(Date(2024, 2, 1), Drill.MONTH, "odd11")[-1]


@given(st.dates(datetime.date(1600, 1, 1), datetime.date(2099, 12, 31)))
@example(datetime.date(1600, 1, 1))
@example(datetime.date(1900, 2, 28))
@example(datetime.date(2000, 2, 29))
@example(datetime.date(2001, 1, 2))
@pytest.mark.parametrize("known", [Known.MONTH, Known.YEAR])
@pytest.mark.parametrize("method", METHODS)
def test_the_key_shown_and_the_steps_left_give_the_weekday(method, known, day):
    date = Date.from_stdlib(day)
    line = known_text(date, method, known, 2026)
    period, key = re.match(r"(?:Key for (.+?)|Year key): \D*(\d)", line).groups()
    *steps, total = think(date, method, known)
    # A doomsday is a date to count from, and Zeller's m only feeds the month's code.
    added = steps[-1:] if method in ("doomsday", "odd11") else steps[-2:]
    numbers = [int(key), *(step.value for step in added)]
    assert total.task == " + ".join(map(str, numbers))
    assert (sum(numbers) - (method == "zeller")) % 7 == day.isoweekday() % 7
    assert total.task in hints_for(date, Drill.DATES, method, known)[-1]
    assert "\n" not in line
    if known is Known.MONTH:
        assert numbers[1:] == [day.day % 7]
        assert period == f"{day:%B %Y}".removesuffix(" 2026")
    else:
        assert int(period or day.year) == day.year - (method in ("zeller", "sakamoto") and day.month <= 2)
        assert line.endswith("leap year")
        assert ("not a leap year" in line) != calendar.isleap(day.year)


@pytest.mark.parametrize("method", METHODS)
def test_the_last_hint_for_a_month_or_century_gives_its_number_or_its_sum(method):
    asked = [(Date(2023, month, 1), Drill.MONTH) for month in range(1, 13)]
    for date, drill in [*asked, *((Date(year, 3, 1), Drill.CENTURY) for year in (1234, 1900, 2300))]:
        last, hint = thoughts_for(date, drill, method)[-1], hints_for(date, drill, method)[-1]
        assert f"**{last.value}**" in hint or (method not in LADDER_METHODS and last.task in hint)


def test_the_last_step_never_asks_the_doomsday_that_it_shows():
    rng = Random(1)
    asked = {draw_for(Drill.LAST, Span(2028, 2028), rng) for _ in range(2000)}
    assert len(asked) > 340
    assert not asked & {Date(2028, 1, 4), Date(2028, 2, 29), Date(2028, 6, 6)}


@given(dates, methods)
def test_no_result_can_wrap_alone(date, method):
    shown = [
        *working_text(work_out(date, method)).splitlines()[:-1],
        *(each.text for each in think(date, method)),
    ]
    results = [line.rpartition(" ")[2] for line in shown if line.endswith("**")]
    assert results
    assert not [result for result in results if result.startswith(("**", "=", "→"))]


def test_zellers_working_shows_the_one_that_is_added_to_the_month():
    assert "13 × (14 + 1) ÷ 5" in working_text(work_out(Date(2028, 2, 3), "zeller")).replace("\xa0", " ")
