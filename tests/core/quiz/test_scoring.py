import datetime
from random import Random

import pytest

from core.calendars import Date
from core.quiz import CLASSIC_SPAN, Answer
from core.quiz.boards import Board
from core.quiz.days import Visit, continues, day_at, day_ends, local_time, millis
from core.quiz.race import Press, race_scores
from core.quiz.sheet import UnreadableRow, read_rows
from core.quiz.weak_spots import draw_weak, weak_centuries, weak_months

HOUR = 3_600_000


def visit(moment, zone):
    at = millis(datetime.datetime.fromisoformat(moment + "Z"))
    return Visit(day_at(at, zone), at, zone)


@pytest.mark.parametrize(
    ("earlier", "later", "kept"),
    [
        (("2026-01-01 00:00", "UTC"), ("2026-01-02 23:59", "UTC"), True),
        (("2026-01-01 23:59", "UTC"), ("2026-01-03 00:00", "UTC"), False),
        (("2026-01-01 11:00", "Pacific/Honolulu"), ("2026-01-02 11:00", "Pacific/Kiritimati"), True),
        (("2026-01-01 11:00", "Pacific/Honolulu"), ("2026-01-03 11:00", "Pacific/Kiritimati"), False),
    ],
)
def test_a_streak_is_kept_if_no_day_was_missed_by_either_clock(earlier, later, kept):
    assert continues(visit(*earlier), visit(*later)) is kept


@pytest.mark.parametrize(
    ("date", "zone", "hours"),
    [
        (Date(2026, 3, 29), "Europe/London", 23),
        (Date(2026, 10, 25), "Europe/London", 25),
        (Date(2026, 3, 8), "America/Havana", 23),  # its midnight is skipped
    ],
)
def test_a_quiz_day_is_a_civil_day(date, zone, hours):
    start, end = local_time(date.day_number, 0, zone), day_ends(date.day_number, zone)
    assert end - start == hours * HOUR
    assert [day_at(at, zone) - date.day_number for at in (start - 1, start, end - 1, end)] == [-1, 0, 0, 1]


def test_a_week_runs_from_monday_across_new_year():
    keys = [Board.WEEK.key(Date(2026, 12, 27).day_number + days) for days in range(9)]
    assert keys == ["2026-W52", *["2026-W53"] * 7, "2027-W01"]


def test_race_points_go_by_speed_and_ties_by_time():
    presses = [Press(user, str(user), 1, user != 1, took=user * 100) for user in range(1, 7)]
    assert [(score.user_id, score.points) for score in race_scores(presses)] == [
        (2, 5),
        (3, 3),
        (4, 2),
        (5, 1),
        (6, 1),
    ]


def test_sheet_rows_as_phones_type_them():
    assert read_rows(["１２３４５", "6,7 0—", " "]) == [1, 2, 3, 4, 5, 6, 7, 7, None, None, *[None] * 5]


@pytest.mark.parametrize("row", ["1234", "123456", "12348", "mtwtf"])
def test_a_bad_sheet_row_is_named(row):
    with pytest.raises(UnreadableRow, match="Row 2"):
        read_rows(["11111", row])


def history(correct, took):
    rng = Random(0)
    dates = [CLASSIC_SPAN.draw(rng) for _ in range(300)]
    return [Answer(0, date, 1, correct(date), took(date), 0) for date in dates]


def test_wrong_and_slow_answers_both_make_weak_spots():
    answers = history(lambda date: date.year // 100 != 17, lambda date: 20_000 if date.month == 2 else 5000)
    assert weak_centuries(answers)[0].key == 17
    assert weak_months(answers)[0].key == 2
    rng = Random(1)
    drawn = [draw_weak(answers, CLASSIC_SPAN, rng) for _ in range(500)]
    assert sum(date.year // 100 == 17 for date in drawn) > 2 * 100
    assert sum(date.month == 2 for date in drawn) > 1.5 * 39
    assert {date.year // 100 for date in drawn} == {16, 17, 18, 19, 20}


def test_an_even_player_has_no_weak_spots():
    assert weak_centuries(history(lambda _: True, lambda _: 5000)) == weak_months([]) == []
