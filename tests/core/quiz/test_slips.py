import pytest

from core.calendars import Date, Weekday
from core.methods import METHODS, work_out
from core.methods.mental import Known
from core.quiz import Drill
from core.quiz.slips import likely_slip, slip_note


def by_table(century_code, years, month_code, day):
    return Weekday.after_sunday(century_code + years + years // 4 + month_code + day)


@pytest.mark.parametrize(
    ("date", "given", "cause"),
    [
        (Date(1984, 1, 10), by_table(0, 84, 0, 10), "forgot the leap correction"),
        (Date(2024, 3, 10), by_table(6, 24, 2, 10), "only for January and February"),
        (Date(2023, 2, 10), by_table(6, 23, 2, 10), "2023 is not a leap year"),
        (Date(1800, 1, 10), by_table(2, 0, 6, 10), "took 1800 for a leap year"),
        (Date(1900, 2, 10), by_table(0, 0, 2, 10), "took 1900 for a leap year"),
        (Date(1883, 7, 10), by_table(0, 83, 6, 10), "code for the 1900s, not the 1800s"),
        (Date(1969, 7, 20), by_table(6, 69, 6, 20), "code for the 2000s, not the 1900s"),
    ],
)
def test_the_slip_that_was_made_is_named(date, given, cause):
    assert cause in likely_slip(date, given, "table")


def test_nothing_is_named_when_two_slips_explain_it():
    # The 1900s' code and a forgotten leap correction both give one day late.
    assert by_table(0, 24, 6, 10) == by_table(6, 24, 0, 10)
    assert likely_slip(Date(2024, 1, 10), by_table(6, 24, 0, 10), "table") is None


def test_nothing_is_invented():
    date = Date(1969, 7, 20)
    named = [weekday for weekday in Weekday if likely_slip(date, weekday, "table")]
    assert named == [by_table(2, 69, 6, 20), by_table(6, 69, 6, 20)]


def test_no_century_beyond_the_usual_ones_is_blamed():
    assert likely_slip(Date(2026, 7, 4), by_table(4, 26, 6, 4), "table") is None


def test_a_formula_has_its_own_slip():
    date = Date(2023, 1, 10)
    given = Weekday.after_sunday(2023 + 2023 // 4 - 20 + 5 + 0 + 10)
    assert given != work_out(date).weekday
    assert "with the year before" in likely_slip(date, given, "sakamoto")


def off_by(date, days):
    return Weekday.after_sunday(work_out(date).weekday + days)


def slips_named(date, method, **asked):
    notes = (slip_note(date, weekday, method, **asked) for weekday in Weekday)
    return [note for note in notes if note and note.startswith("You'd get that")]


@pytest.mark.parametrize("method", ["table", "doomsday"])
@pytest.mark.parametrize("known", [Known.NOTHING, Known.CENTURY, Known.YEAR])
def test_a_forgotten_leap_correction_is_named_in_every_leap_year_of_this_century(method, known):
    for year in range(2000, 2100, 4):
        date = Date(year, 2, 25)
        assert "forgot the leap correction" in slip_note(date, off_by(date, 1), method, known=known)


@pytest.mark.parametrize("method", METHODS)
def test_no_slip_is_named_in_a_step_that_was_done_for_the_player(method):
    for date in (Date(1984, 1, 20), Date(1900, 1, 20), Date(1883, 7, 20)):
        assert not slips_named(date, method, known=Known.MONTH)
        is_possible = date.in_leap_year and not METHODS[method].from_march
        assert len(slips_named(date, method, known=Known.YEAR)) == is_possible


def test_a_lesson_on_months_blames_no_leap_rule_that_it_has_not_taught():
    for date in (Date(2026, 2, 10), Date(2028, 6, 10)):
        assert not slips_named(date, "table", known=Known.YEAR, teaches=Drill.MONTH)


@pytest.mark.parametrize(
    ("this_year", "date", "days", "cause"),
    [
        (2026, Date(2027, 1, 9), -1, "key for 2026, not 2027"),
        (2029, Date(2028, 2, 9), 1, "key for 2029, not 2028"),
        (2026, Date(2025, 6, 9), 2, "key for 2027, not 2025"),
        (2027, Date(2028, 6, 9), -1, "by 1, not 2: 2028"),
        (2028, Date(2027, 6, 9), 1, "by 1, not 2: 2028"),
    ],
)
def test_a_lessons_own_slip_comes_first(this_year, date, days, cause):
    asked = {"known": Known.THIS_YEAR, "this_year": this_year, "teaches": Drill.YEAR}
    assert cause in slip_note(date, off_by(date, days), "table", **asked)


def test_counting_the_wrong_way_from_a_doomsday_is_named():
    # 14 March 2026 is a Saturday. Two days on is Monday, and two days back is Thursday.
    assert "counted forward" in slip_note(Date(2026, 3, 12), Weekday.MONDAY, "odd11", known=Known.YEAR)
