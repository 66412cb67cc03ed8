"""One server's long history, written in bulk: the rows that the store would have written press by press."""

from collections.abc import Iterator, Sequence
from random import Random
from typing import Any

from sqlalchemy import Connection, text

from bot.store import schema
from bot.store.play import daily
from bot.store.play.boards import PERSONAL
from core.calendars import Date
from core.course.ladder import TOP, ladder
from core.methods import DEFAULT_METHOD, work_out
from core.quiz import CLASSIC_SPAN, Drill, Mode
from core.quiz.boards import FORM_RUNS, Board
from core.quiz.daily import DAILY_QUESTIONS
from core.quiz.days import GRACE_MS, local_time
from core.quiz.game import SPRINT_MISTAKES, SPRINT_MS
from core.quiz.sheet import ROW_LENGTH, ROWS, SHEET_MS
from core.quiz.streaks import DAYS_FOR_A_FREEZE, MOST_FREEZES
from tests.loopback.world import User

VETERAN_DAYS = 3650
_SHEET = ROWS * ROW_LENGTH
_DAY_MS = 86_400_000

# One row for each game, from which every table follows. Scores and paces are scattered by multiplying
# with primes. A game's right answers come first, and all its answers take the same time.
_PLAN = f"""
    CREATE TEMPORARY TABLE plan AS
    SELECT row_number() OVER (ORDER BY day, start, n) AS id, *,
        CASE mode WHEN 'sprint' THEN score + {SPRINT_MISTAKES} ELSE most END AS asked
    FROM (
        SELECT n, user_id, mode, day, most, midnight + start + n AS started_at, start,
            most - (n * 7919 + day * 104729) % 1009 % (most / 2 + 1) AS score,
            1500 + (n * 15485863 + day * 32452843) % 2503 AS took, day - first_day + 1 AS streak
        FROM people, days, modes WHERE day >= first_day AND (mode = 'daily' OR day = :today)
    ) AS drawn
"""
_RANKED_MS = "took * CASE mode WHEN 'sprint' THEN score ELSE asked END"
_STANDINGS = "INSERT INTO standings (guild_id, board, user_id, score, score_ms, games)"
_FILL = (
    "INSERT INTO servers (guild_id) VALUES (:guild)",
    "INSERT INTO members (guild_id, user_id, name, hidden) SELECT :guild, user_id, name, false FROM people",
    f"""
    INSERT INTO games (
        id, user_id, mode, day, zone, first_year, last_year, drill, method, pending, position, score,
        score_ms, streak, started_at, asked_at, closes_at, finished_at
    )
    SELECT id, user_id, mode, CASE mode WHEN 'daily' THEN day END, 'UTC', {CLASSIC_SPAN.first},
        {CLASSIC_SPAN.last}, '{Drill.DATES.value}', '{DEFAULT_METHOD}',
        CASE mode WHEN 'sprint' THEN '{Date(2000, 1, 1).day_number}' ELSE '' END, asked, score, {_RANKED_MS},
        CASE mode WHEN 'daily' THEN streak ELSE 0 END, started_at,
        started_at + CASE mode WHEN 'sheet' THEN 0 ELSE took * asked END,
        started_at + CASE mode
            WHEN 'daily' THEN {_DAY_MS + GRACE_MS} - start - n WHEN 'sprint' THEN {SPRINT_MS} ELSE {SHEET_MS}
        END,
        started_at + took * asked
    FROM plan
    """,
    """
    INSERT INTO answers (game_id, position, user_id, named_weekday, date, given, correct, took, at)
    SELECT id, position, user_id, true, date,
        CASE WHEN position < score THEN weekday ELSE weekday % 7 + 1 END, position < score, took,
        started_at + took * CASE plan.mode WHEN 'sheet' THEN asked ELSE position + 1 END
    FROM plan CROSS JOIN questions
    WHERE questions.day = plan.day AND questions.mode = plan.mode AND position < asked
    """,
    "INSERT INTO entries (game_id, guild_id) SELECT id, :guild FROM plan WHERE mode = 'daily'",
    """
    INSERT INTO progress (user_id, day, asked, score, took)
    SELECT user_id, day, sum(asked), sum(score), sum(took * asked) FROM plan GROUP BY day, user_id
    """,
    *(
        f"""
        {_STANDINGS} SELECT {place}, {board}, user_id, sum(score), sum(took * asked), count(*)
        FROM plan JOIN days USING (day) WHERE mode = 'daily' GROUP BY {board}, user_id
        """
        for place, board in (
            (":guild", "day_key"),
            (":guild", "week_key"),
            (":guild", "month_key"),
            (":guild", "all_key"),
            (PERSONAL, "all_key"),
        )
    ),
    f"""
    {_STANDINGS} SELECT :guild, '{Board.FORM.key()}', user_id, sum(score), sum(took * asked), count(*)
    FROM plan WHERE mode = 'daily' AND day > (SELECT max(day) FROM days) - {FORM_RUNS} GROUP BY user_id
    """,
    f"""
    INSERT INTO streaks (user_id, length, best, day, seen_at, zones, freezes, in_a_row, spent, earned)
    SELECT user_id, streak, streak, day, started_at + took * asked, 'UTC', {MOST_FREEZES},
        streak % {DAYS_FOR_A_FREEZE}, 0, false
    FROM plan WHERE mode = 'daily' AND day = (SELECT max(day) FROM days)
    """,
    f"INSERT INTO courses (user_id, method, lesson) SELECT user_id, '{DEFAULT_METHOD}', '{TOP}' FROM people",
    f"""
    INSERT INTO facts (user_id, method, drill, number, stability, difficulty, reviewed_at, due_at, took)
    SELECT user_id, '{DEFAULT_METHOD}', drill, number, 1 + number % 20, 5, reviewed_at,
        reviewed_at + (1 + number % 20) * {_DAY_MS}, 3000
    FROM people, known WHERE n % :learner_gap = 1
    """,
    "INSERT INTO divisions (user_id, division, last_played) SELECT user_id, 'classic', 'classic' FROM people",
    "INSERT INTO server_days (guild_id, day) SELECT :guild, day FROM days",
    *(
        f"{_STANDINGS} SELECT {place}, mode, user_id, score, {_RANKED_MS}, 1 FROM plan WHERE mode <> 'daily'"
        for place in (":guild", PERSONAL)
    ),
)


def player_name(number: int) -> str:
    """Player 0 is the veteran."""
    return f"player {number}"


def write_history(
    connection: Connection, guild_id: int, players: int, days: int, today: int, learners: int
) -> None:
    """Everyone has done a sprint, a sheet, the course and each day up to `today`; the veteran ten years.

    Only some `learners`, spread evenly from player 1, have every fact of the course on record.
    """
    postgres = connection.dialect.name == "postgresql"
    if postgres:
        connection.exec_driver_sql("SET LOCAL session_replication_role = replica")  # no foreign key checks
        connection.exec_driver_sql("SET LOCAL work_mem = '256MB'")
    _write_ingredients(connection, players, days, today)
    connection.execute(text(_PLAN), {"today": today})
    # Building an index afterwards is several times quicker than keeping it up row by row.
    indexes = [index for table in schema.metadata.sorted_tables for index in table.indexes]
    for index in indexes:
        index.drop(connection)
    for statement in _FILL:
        connection.execute(
            text(statement.replace(":guild", str(guild_id)).replace(":learner_gap", str(players // learners)))
        )
    for index in indexes:
        index.create(connection)
    if postgres:
        connection.exec_driver_sql("SELECT setval(pg_get_serial_sequence('games', 'id'), max(id)) FROM games")


def _write_ingredients(connection: Connection, players: int, days: int, today: int) -> None:
    every_day = range(today - VETERAN_DAYS + 1, today + 1)
    people = [
        (n, User.named(player_name(n)).id, player_name(n), today - days + 1 if n else every_day[0])
        for n in range(players)
    ]
    keys = (Board.TODAY, Board.WEEK, Board.MONTH, Board.ALL)
    calendar = [(day, local_time(day, 0, "UTC"), *(board.key(day) for board in keys)) for day in every_day]
    modes = [("daily", DAILY_QUESTIONS, 0), ("sprint", 12, 60_000), ("sheet", _SHEET, 120_000)]
    _temporary(connection, "people", "n user_id name first_day", people)
    _temporary(connection, "days", "day midnight day_key week_key month_key all_key", calendar)
    facts = {fact for lesson in ladder(DEFAULT_METHOD) for fact in lesson.facts}
    known = [(fact.drill.value, fact.number, local_time(today - 5, 0, "UTC")) for fact in facts]
    _temporary(connection, "known", "drill number reviewed_at", known)
    _temporary(connection, "modes", "mode most start", modes)
    _temporary(
        connection, "questions", "day mode position date weekday", [*_questions(connection, every_day)]
    )
    connection.exec_driver_sql("CREATE INDEX days_in_order ON days (day)")
    connection.exec_driver_sql("CREATE INDEX questions_of_game ON questions (day, mode, position)")


def _questions(connection: Connection, days: range) -> Iterator[tuple[Any, ...]]:
    rng = Random(0)
    asked = {(day, Mode.DAILY): daily.dates_for(connection, day) for day in days}
    for mode in (Mode.SPRINT, Mode.SHEET):
        asked[days[-1], mode] = tuple(CLASSIC_SPAN.draw(rng) for _ in range(_SHEET))
    for (day, mode), dates in asked.items():
        for position, date in enumerate(dates):
            yield day, mode.value, position, date.day_number, int(work_out(date).weekday)


def _temporary(connection: Connection, table: str, columns: str, rows: Sequence[tuple[Any, ...]]) -> None:
    names = columns.split()
    kinds = ("TEXT" if isinstance(value, str) else "BIGINT" for value in rows[0])
    declared = ", ".join(f"{name} {kind}" for name, kind in zip(names, kinds, strict=True))
    connection.exec_driver_sql(f"CREATE TEMPORARY TABLE {table} ({declared})")
    insert = text(f"INSERT INTO {table} VALUES ({', '.join(f':{name}' for name in names)})")
    connection.execute(insert, [dict(zip(names, row, strict=True)) for row in rows])
    connection.exec_driver_sql(f"ANALYZE {table}")
