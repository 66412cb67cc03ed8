"""Checking what players were told against what is stored. Each check reads only their own rows."""

import json
import re
from collections import Counter, defaultdict

from bot.store.play.boards import PERSONAL
from core.course.ladder import place_of
from tests.process.database import sql
from tests.process.racers import ROUNDS


async def _rows(url, query, actors):
    """By user. The query's first column is `user_id`, and it has `{0}` or `{}` for the list of them."""
    found = defaultdict(list)
    for user, *row in await sql(url, query.format(", ".join(["0", *(str(actor.id) for actor in actors)]))):
        found[user].append(tuple(row))
    return found


async def at_rest(url):
    """PostgreSQL may still be committing what a killed process sent it."""
    others = "datname = current_database() AND backend_type = 'client backend' AND pid <> pg_backend_pid()"
    return url.startswith("sqlite") or not await sql(url, f"SELECT 1 FROM pg_stat_activity WHERE {others}")


async def _totals(url, actors):
    """How many answers each has given, and how many were right."""
    mine = "SELECT user_id, asked, score FROM {table} WHERE user_id IN ({{0}})"
    both = " UNION ALL ".join(mine.format(table=table) for table in ("progress", "drill_totals"))
    rows = await _rows(url, both, actors)
    return {
        actor.id: tuple(sum(row[column] for row in rows[actor.id]) for column in (0, 1)) for actor in actors
    }


async def check_runs(url, players):
    actors = [player.actor for player in players]
    answers = await _rows(
        url, "SELECT user_id, game_id, position, given, correct FROM answers WHERE user_id IN ({})", actors
    )
    games = await _rows(
        url, "SELECT user_id, position, score, streak FROM games WHERE user_id IN ({})", actors
    )
    all_time = "SELECT user_id, guild_id, board, score, games FROM standings WHERE user_id IN ({})"
    chosen = await _rows(url, "SELECT user_id, last_played FROM divisions WHERE user_id IN ({})", actors)
    standings, totals = await _rows(url, all_time, actors), await _totals(url, actors)
    for player in players:
        user = player.actor.id
        stored = {(game, position): given for game, position, given, _ in answers[user]}
        asked, score = len(stored), sum(row[-1] for row in answers[user])
        finished = asked == 5
        assert player.acknowledged.items() <= stored.items(), f"{user} lost an answer"
        assert asked <= len(player.acknowledged) + 1, f"{user} has answers that they never gave"
        if games[user] or player.acknowledged:
            assert games[user] == [(asked, score, int(finished))], f"{user} has {games[user]} for {stored}"
        assert totals[user] == (asked, score), f"{user}'s totals are off"
        assert not games[user] or chosen[user] == [(player.division,)], f"{user}'s division is off"
        guild = player.actor.channel.guild.id
        boards = [(PERSONAL, "all", score, 1), (guild, player.division.board_key("all"), score, 1)]
        stored_boards = sorted(row for row in standings[user] if row[1].endswith("all"))
        assert stored_boards == boards * finished, f"{user}'s standings are off"


async def check_challenges(url, challengers):
    actors = [each.actor for each in challengers]
    answers = await _rows(
        url, "SELECT user_id, game_id, position, given, date FROM answers WHERE user_id IN ({})", actors
    )
    tried = "SELECT user_id, dates FROM games JOIN challenges ON game_id = challenge_id WHERE user_id IN ({})"
    bests = await _rows(url, "SELECT user_id, score FROM standings WHERE user_id IN ({})", actors)
    tries, totals = await _rows(url, tried, actors), await _totals(url, actors)
    for each in challengers:
        user = each.actor.id
        stored = {(game, position): given for game, position, given, _ in answers[user]}
        assert each.acknowledged.items() <= stored.items(), f"{user} lost an answer"
        assert totals[user][0] == len(stored), f"{user}'s totals are off"
        for (dates,) in tries[user]:
            asked = [str(row[-1]) for row in sorted(answers[user])]
            assert asked == dates.split()[: len(asked)], f"{user} had other dates, or a second try"
            assert not bests[user], f"{user} set a best on shared dates"


async def check_lessons(url, learners):
    """Only a learner's latest round is kept. The earlier ones are in their totals and their place."""
    actors = [learner.actor for learner in learners]
    rounds = await _rows(url, "SELECT user_id, started_at, answers FROM rounds WHERE user_id IN ({})", actors)
    reached = await _rows(url, "SELECT user_id, lesson FROM courses WHERE user_id IN ({})", actors)
    totals = await _totals(url, actors)
    for learner in learners:
        user, told = learner.actor.id, learner.acknowledged
        [(started_at, answers)] = rounds[user] or [(0, "[]")]
        stored = {(started_at, position): each[0] for position, each in enumerate(json.loads(answers))}
        assert all(stored.get(key) == told[key] for key in told if key[0] >= started_at), (
            f"{user} lost an answer"
        )
        assert len(stored.keys() - told.keys()) <= 1, f"{user} has answers that they never gave"
        assert totals[user][0] == len(told | stored), f"{user}'s totals are off"
        [(lesson,)] = reached[user] or [(None,)]
        # The last round may be passed with its summary still unseen.
        unseen = started_at not in learner.passed
        assert 0 <= place_of(lesson, "table") - len(learner.passed) <= unseen, f"{user}'s place is off"


async def check_races(url, heats):
    actors = [racer for heat in heats for racer in heat.racers]
    answers = await _rows(
        url, "SELECT user_id, position, given, correct, took FROM answers WHERE user_id IN ({})", actors
    )
    joined = await _rows(url, "SELECT user_id, race_id FROM race_players WHERE user_id IN ({})", actors)
    totals = await _totals(url, actors)
    for heat in heats:
        given = [(racer, *row) for racer in heat.racers for row in answers[racer.id]]
        stored = {(racer.id, number): weekday for racer, number, weekday, *_ in given}
        assert heat.acknowledged.items() <= stored.items(), f"race {heat.id} lost a press"
        for racer in heat.racers:
            own = answers[racer.id]
            assert totals[racer.id] == (len(own), sum(row[2] for row in own)), f"{racer.id}'s totals are off"
        rounds = heat.posts[: len(heat.posts) - heat.is_over]
        numbers = [re.findall(r"Round (\d+) of", post.text) for post in rounds]
        assert numbers == [[str(number + 1)] for number in range(len(rounds))], heat.posts
        if heat.is_over:
            assert len(rounds) == ROUNDS or "Race stopped" in heat.posts[-1].text, heat.posts
            assert heat.podium == _points(given), f"race {heat.id}'s podium is off"
        else:
            assert all(joined[user] == [(heat.id,)] for user in heat.joined), f"race {heat.id} lost a player"


def _points(given):
    right = [(racer.user.name, number, took) for racer, number, _, correct, took in given if correct]
    points = Counter()
    for name, number, took in right:
        faster = sum(other[1] == number and other[2] < took for other in right)
        points[name] += {0: 5, 1: 3, 2: 2}.get(faster, 1)
    return points
