"""A simulation: a server's weeks, played through the real store by learners at each level and by guessers."""

import asyncio
from collections import defaultdict
from copy import deepcopy
from dataclasses import dataclass, field
from random import Random
from statistics import fmean

from sqlalchemy import Connection

from benchmarks.databases import empty_database
from benchmarks.timing import verdict
from bot.store import open_store
from bot.store.engine.together import alone
from bot.store.people.members import Membership
from bot.store.play import boards, daily, divisions, presses
from bot.store.play.recording import Presser
from bot.store.posts import summaries
from bot.store.schema import installation
from core.calendars import Date
from core.quiz import Game
from core.quiz.boards import Board
from core.quiz.days import local_time
from core.quiz.divisions import Division, offered, suggested
from core.quiz.weeks import monday_of

SERVERS = 12
FIRST_DAY = Date(2027, 1, 4).day_number  # a Monday
MONTH_DAYS = 35
# The goal needs a history, and many weeks to judge it by.
GOAL_DAYS = 7 * 16
SKILL = 0.8
ATTENDANCE = 0.8
TARGET_SCORE = 3.5


@dataclass
class Player:
    """`level` is the last one passed. With None, they press at random."""

    user_id: int
    level: int | None
    division: Division
    rng: Random
    scores: dict[Division, list[int]] = field(default_factory=lambda: defaultdict(list))

    def _choice(self, run: Game) -> int:
        right = run.question.right
        if self.level is None or self.level < run.division.level:
            return self.rng.randint(1, 7)
        return right if self.rng.random() < SKILL else self.rng.choice([*{*range(1, 8)} - {right}])

    def play(self, connection: Connection, guild_id: int, day: int) -> None:
        """They accept a move up for winning, and go back down when a poor result offers it."""
        at = local_time(day, 12 * 60, "UTC")
        opening = daily.Opening(self.user_id, at, "UTC", Membership(guild_id, str(self.user_id)))
        run = alone(connection, daily.open_run, opening)
        if run is None:
            own = divisions.of_player(connection, self.user_id).division
            division = own.moved(1) if own else self.division
            run = alone(connection, daily.open_run, opening._replace(division=division))
        while run.finished_at is None:
            # A guesser is quicker than anyone, and so wins every tie.
            at += 1000 if self.level is None else self.rng.randint(5000, 30_000)
            presser = Presser(self.user_id, guild_id, (), at)
            run = alone(
                connection, presses.answer, presser, run.id, run.position, self._choice(run), self.rng
            ).game
        self.scores[run.division].append(run.score)
        if self.level is not None and run.division.level > self.level:
            divisions.choose(connection, self.user_id, offered(run.division, [run.score]), day)


def live(connection: Connection, guild_id: int) -> tuple[list[Player], int, list[bool]]:
    """Gives the players after a month, the weeks that a guesser won in it, and whether each goal was met."""
    rng = Random(guild_id)
    connection.execute(installation.update().filter_by(name="secret").values(value="the same each time"))
    kinds = [
        *((level, suggested(level)) for level in range(7) for _ in range(2)),
        *((None, each) for each in Division),
    ]
    players = [Player(guild_id * 100 + number, *kind, rng) for number, kind in enumerate(kinds)]
    guessers = {player.user_id for player in players if player.level is None}
    guessers_won, goals_met, after_a_month = 0, [], []
    for day in range(FIRST_DAY, FIRST_DAY + GOAL_DAYS + 1):
        if day == FIRST_DAY + MONTH_DAYS:
            after_a_month = deepcopy(players)
        if (
            day > FIRST_DAY
            and day == monday_of(day)
            and (week := summaries.summary(connection, guild_id, day).last_week)
        ):
            goals_met.append(week.score >= week.goal)
            for division in Division if day <= FIRST_DAY + MONTH_DAYS else ():
                best = boards.lines(connection, guild_id, division.board_key(Board.LAST_WEEK.key(day)), 1)
                guessers_won += best[0].user_id in guessers
        for player in players:
            if player.level is None or rng.random() < ATTENDANCE:
                player.play(connection, guild_id, day)
    # The first two goals are set with next to no history.
    return after_a_month, guessers_won, goals_met[2:]


async def simulate() -> list[tuple[list[Player], int, list[bool]]]:
    async with empty_database("SQLite") as url, open_store(url) as store:
        return [await store.patient().write(live, guild_id) for guild_id in range(1, SERVERS + 1)]


def main() -> bool:
    print(f"{SERVERS} simulated servers, over {MONTH_DAYS} days. Learners play on {ATTENDANCE:.0%} of days.")
    print(f"They are right {SKILL:.0%} of the time in a division that they were taught, and else guess.")
    servers = asyncio.run(simulate())
    players = [player for server in servers for player in server[0]]
    print(f"  {'Level passed':<14}{'Division':<10}{'in it':>8}{'all runs':>10}")
    averages = []
    for level in (*range(7), None):
        alike = [player for player in players if player.level == level]
        own = fmean(score for player in alike for score in player.scores[player.division])
        overall = fmean(score for player in alike for scores in player.scores.values() for score in scores)
        name, division = ("guessing", "each") if level is None else (level, alike[0].division)
        print(f"  {name:<14}{division:<10}{own:>8.2f}{overall:>10.2f}")
        averages += [] if level is None else [own]
    won, goals = sum(server[1] for server in servers), [met for server in servers for met in server[2]]
    return all(
        [
            verdict(
                f"Lowest average: {min(averages):.2f} of 5",
                f"at least {TARGET_SCORE}",
                min(averages) >= TARGET_SCORE,
            ),
            verdict(f"Weeks won by a guesser: {won} of {SERVERS * 3 * MONTH_DAYS // 7}", "none", not won),
            verdict(
                f"Goals met: {fmean(goals):.0%} of {len(goals)} weeks",
                "about two in three",
                0.55 < fmean(goals) < 0.8,
            ),
        ]
    )
