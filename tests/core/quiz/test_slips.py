import pytest

from core.calendars import Date, Weekday
from core.methods import work_out
from core.quiz.slips import likely_slip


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
