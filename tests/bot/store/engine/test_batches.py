"""Requests that arrive together are done in one batch, and must end as they would have one by one."""

import asyncio
import logging
from dataclasses import replace
from random import Random

import pytest
from sqlalchemy import event, select
from sqlalchemy.exc import OperationalError

from bot.store import StoreUnavailable, open_store
from bot.store.engine.database import TimeBudget, current_budget
from bot.store.engine.together import alone
from bot.store.people import members, privacy
from bot.store.people.members import Membership
from bot.store.play import daily, games, presses, results
from bot.store.play.recording import Presser
from bot.store.schema import installation, metadata, posts
from core.quiz import Drill, Game, Mode
from core.quiz.days import day_at
from core.quiz.divisions import Division
from tests.postgres import frozen, new_database

NOON = 1_767_268_800_000  # 1 January 2026
HOUR = 3_600_000
ZONES = {None: "Asia/Tokyo", 7: "UTC", 8: "Pacific/Kiritimati", 9: "America/Los_Angeles"}
NAMES = ["Ann", 'O\'Hara \\ "%s" :rows', "🧊 山田\n", "null"]


def opening(user_id, at=NOON, guild_id=7, name="Ann", division=Division.CLASSIC):
    membership = guild_id and Membership(guild_id, name)
    return (daily.Opening(user_id, at, ZONES[guild_id], membership, (), division),)


def press_on(game, at=NOON + 1000, given=None, guild_id=7):
    presser = Presser(game.user_id, guild_id, {"UTC"}, at)
    given = game.question.right if given is None else given
    return (presser, game.id, game.position, given, Random(at))


async def together(call, function, requests, **options):
    return await asyncio.gather(*(call(function, *request) for request in requests), **options)


async def one_by_one(call, function, requests):
    return [await call(function, *request) for request in requests]


async def open_for(store, players):
    return await together(store.write_for, daily.open_run, map(opening, range(1, players + 1)))


async def answers_stored(store, runs):
    return [len(await store.read(games.answers_of, run.id)) for run in runs]


def warnings_in(caplog):
    return [record for record in caplog.records if record.levelno >= logging.WARNING]


def prepare(connection):
    connection.execute(installation.update().filter_by(name="secret").values(value="the same in both"))
    for guild_id in (7, 8, 9):
        for day in range(day_at(NOON, "UTC"), day_at(NOON, "UTC") + 5):
            connection.execute(posts.insert().values(guild_id=guild_id, day=day, channel_id=1, tried_at=0))


def catch_up_posts(connection):
    """Gives those that were behind."""
    behind = posts.update().where(posts.c.unshown > 0).values(unshown=0)
    return sorted(connection.execute(behind.returning(posts.c.guild_id, posts.c.day)))


def contents(connection):
    """With each game named by its player and its start, as IDs may be handed out in another order."""
    game = metadata.tables["games"]
    keys = {row.id: (row.user_id, row.started_at) for row in connection.execute(select(game))}
    plain = {"id": keys.get, "game_id": keys.get}
    return {
        name: sorted(
            repr([plain.get(column, lambda value: value)(value) for column, value in row.items()])
            for row in connection.execute(select(table)).mappings()
        )
        for name, table in metadata.tables.items()
    }


async def four_days_of_play(store, send):
    """Sixteen players in three servers and outside them. Gives all that they were shown."""
    rng, shown = Random(1883), []
    await store.write(prepare)
    for at in range(NOON, NOON + 96 * HOUR, 6 * HOUR):
        places = {user_id: rng.choice([*ZONES]) for user_id in rng.sample(range(1, 17), 12)}
        openings = [
            opening(user_id, at, guild_id, rng.choice(NAMES), rng.choice([None, None, None, *Division]))
            for user_id, guild_id in places.items()
        ]
        runs = await send(store.write_for, daily.open_run, openings)
        shown += [run and replace(run, id=0) for run in runs]
        playing = {run.user_id: run for run in runs if run}
        for user_id in rng.sample(sorted(playing), 3):
            mode, drill = rng.choice([(Mode.SPRINT, Drill.DATES), (Mode.PRACTICE, Drill.MONTH)])
            game = Game(user_id, mode, (), at + 1, at + 1, drill=drill)
            playing[user_id] = await store.write_for(presses.start, game, None, rng)
        for second in range(1, rng.choice([4, 7, 7])):
            pressed = [
                press_on(game, at + second * 1000 + rng.randrange(2), rng.choice([None, 1]), places[user_id])
                for user_id, game in playing.items()
                if game.finished_at is None and rng.random() < 0.9
            ]
            turns = await send(store.write_for, presses.answer, pressed)
            playing |= {turn.game.user_id: turn.game for turn in turns}
            shown += [(replace(turn.game, id=0), turn.answer) for turn in turns]
        finished = [game for game in playing.values() if game.day and game.finished_at]
        endings = [(run, places[run.user_id], "table") for run in finished]
        shown += await send(store.read_for, results.outcome, endings)
        shown.append(await store.write(catch_up_posts))
        leaver = rng.choice(sorted(playing))
        await store.write(members.set_hidden, leaver, Membership(7, "Gone"), True)
        if rng.random() < 0.6:
            await store.write(privacy.delete_player, leaver, at + HOUR)
        await store.write(catch_up_posts)
    return shown


@pytest.fixture
async def second_url(request, database_url, tmp_path):
    if database_url.startswith("sqlite"):
        return f"sqlite:///{tmp_path / 'second.sqlite3'}"
    return await new_database(request.getfixturevalue("postgres"))


async def test_a_crowd_ends_as_its_players_would_one_by_one(store, second_url, caplog):
    shown = await four_days_of_play(store, together)
    async with open_store(second_url) as other:
        assert shown == await four_days_of_play(other, one_by_one)
        assert await store.read(contents) == await other.read(contents)
    # No batch fell back on doing its requests alone, and the days held the rarer cases.
    assert not warnings_in(caplog)
    outcomes = [each for each in shown if isinstance(each, results.Outcome)]
    assert None in shown
    assert any(outcome.is_replay for outcome in outcomes)
    assert any(outcome.streak.length > 2 for outcome in outcomes)
    assert any(outcome.result.rank and outcome.result.rank.place > 2 for outcome in outcomes)


async def test_a_crowd_answers_with_the_statements_of_a_few_and_one_commit(store):
    runs = await open_for(store, 42)
    calls = []
    event.listen(store.engine, "before_execute", lambda *_: calls.append("statement"))
    event.listen(store.engine, "commit", lambda _: calls.append("commit"))
    await together(store.write_for, presses.answer, map(press_on, runs[:2]))
    for_two = calls.copy()
    await together(store.write_for, presses.answer, map(press_on, runs[2:]))
    assert calls == for_two * 2
    assert for_two.count("commit") == 1
    assert await answers_stored(store, runs) == [1] * 42


async def test_of_a_double_click_in_a_crowd_the_first_counts(store):
    ann, bob = await open_for(store, 2)
    clicks = [press_on(ann, given=1), press_on(bob), press_on(ann, given=2)]
    turns = await together(store.write_for, presses.answer, clicks)
    assert [(turn.game.position, bool(turn.answer)) for turn in turns] == [(1, True), (1, True), (1, False)]
    assert [answer.given for answer in await store.read(games.answers_of, ann.id)] == [1]


async def test_a_press_on_someone_elses_game_changes_nothing_beside_its_owners(store):
    [ann] = await open_for(store, 1)
    own = press_on(ann, given=1)
    meddling = (own[0]._replace(user_id=2), *press_on(ann, given=2)[1:])
    turns = await together(store.write_for, presses.answer, [meddling, own])
    assert [turn.answer and turn.answer.given for turn in turns] == [None, 1]


async def test_one_failing_request_costs_the_others_nothing(store, caplog):
    async def unless_bob(batch, presser, *pressed):
        turn = await presses.answer(batch, presser, *pressed)
        if presser.user_id == 2:
            raise ZeroDivisionError
        return turn

    runs = await open_for(store, 3)
    turns = await together(store.write_for, unless_bob, map(press_on, runs), return_exceptions=True)
    assert [type(turn) for turn in turns] == [presses.GameTurn, ZeroDivisionError, presses.GameTurn]
    assert await answers_stored(store, runs) == [1, 0, 1]
    assert "failed with ZeroDivisionError" in caplog.text


async def test_a_press_whose_handler_is_cancelled_costs_the_others_nothing(store):
    runs = await open_for(store, 3)
    tasks = [asyncio.create_task(store.write_for(presses.answer, *press_on(run))) for run in runs]
    # Long enough for the batch to have begun.
    for _ in range(3):
        await asyncio.sleep(0)
    tasks[0].cancel()
    assert [turn.game.position for turn in await asyncio.gather(*tasks[1:])] == [1, 1]


@pytest.mark.parametrize("overtaken", [1, 2])
async def test_sqlite_stores_an_answer_once_when_another_process_gets_in_between(
    sqlite_url, monkeypatch, caplog, overtaken
):
    async with open_store(sqlite_url) as store:
        runs, record = await open_for(store, 2), presses.record

        def after_a_rival(*arguments):
            monkeypatch.setattr(presses, "record", record)
            with store.engine.begin() as rival:
                for run in runs[:overtaken]:
                    alone(rival, presses.answer, *press_on(run))
            return record(*arguments)

        monkeypatch.setattr(presses, "record", after_a_rival)
        turns = await together(store.write_for, presses.answer, map(press_on, runs))
        assert [turn.game.position for turn in turns] == [1, 1]
        assert sum(turn.answer is None for turn in turns) == overtaken
        assert await answers_stored(store, runs) == [1, 1]
    assert not warnings_in(caplog)


async def test_two_processes_sent_the_same_crowd_store_it_once(store, database_url, second_url, caplog):
    async def to_both(call, function, requests):
        """In opposite orders, which is how locks come to be taken crosswise."""
        await asyncio.gather(
            together(call, function, requests), together(twin.write_for, function, requests[::-1])
        )

    async def play_through(store, send):
        await store.write(prepare)
        places = {user_id: 7 + user_id % 3 for user_id in range(1, 13)}
        openings = [opening(user_id, guild_id=guild_id) for user_id, guild_id in places.items()]
        await send(store.write_for, daily.open_run, openings)
        for second in range(1, 6):
            runs = await one_by_one(store.write_for, daily.open_run, openings)
            pressed = [press_on(run, NOON + second * 1000, guild_id=places[run.user_id]) for run in runs]
            await send(store.write_for, presses.answer, pressed)
        await store.write(catch_up_posts)
        return await store.read(contents)

    async with open_store(database_url) as twin, open_store(second_url) as alone:
        stored = await play_through(store, to_both)
        assert stored == await play_through(alone, one_by_one)
    assert len(stored["answers"]) == 60
    assert not warnings_in(caplog)


async def test_a_lock_on_one_players_game_refuses_only_that_player(postgres_url):
    async def press(store, run):
        current_budget.set(TimeBudget(asyncio.get_running_loop().time() + 2))
        return await store.write_for(presses.answer, *press_on(run))

    async with open_store(postgres_url) as store:
        runs = await open_for(store, 3)
        with store.engine.connect() as rival:
            alone(rival, games.lock, runs[1].id)
            tasks = [asyncio.create_task(press(store, run)) for run in runs]
            await asyncio.gather(tasks[0], tasks[2])
            assert not tasks[1].done()
            with pytest.raises(StoreUnavailable) as refusal:
                await tasks[1]
        assert not refusal.value.maybe_saved
        assert await answers_stored(store, runs) == [1, 0, 1]


async def test_a_batch_whose_commit_goes_unanswered_is_not_made_again(postgres_url):
    def lose_the_answer(connection):
        connection.connection.driver_connection.commit()
        raise OperationalError("COMMIT", None, OSError("the connection was lost"))

    async with open_store(postgres_url) as store:
        runs = await open_for(store, 2)
        event.listen(store.engine, "commit", lose_the_answer, once=True)
        refusals = await together(
            store.write_for, presses.answer, map(press_on, runs), return_exceptions=True
        )
        assert [refusal.maybe_saved for refusal in refusals] == [True, True]
        assert await answers_stored(store, runs) == [1, 1]


async def test_each_player_hears_whether_their_own_press_was_saved(postgres, postgres_url):
    async def look(store, run, has_saved):
        current_budget.set(TimeBudget(asyncio.get_running_loop().time() + 0.1, has_saved=has_saved))
        with pytest.raises(StoreUnavailable) as refusal:
            await store.read_for(results.outcome, run, 7, "table")
        return refusal.value.already_saved

    async with open_store(postgres_url) as store:
        ann, bob = await open_for(store, 2)
        async with frozen(postgres):
            assert await asyncio.gather(look(store, ann, True), look(store, bob, False)) == [True, False]
            assert await asyncio.gather(look(store, ann, True)) == [True]


async def test_players_who_take_different_branches_share_their_statements_again(store):
    calls = []

    def step(_connection, players, name):
        calls.append((name, sorted(players)))
        return players

    async def work(batch, opening):
        if opening.user_id == 2:
            await batch.share(step, 2, "detour")
        await batch.share(step, opening.user_id, "first")
        if opening.user_id != 3:
            await batch.share(step, opening.user_id, "second")
        return await batch.share(step, opening.user_id, "last")

    assert await together(store.read_for, work, map(opening, (1, 2, 3))) == [1, 2, 3]
    assert calls == [("detour", [2]), ("first", [1, 2, 3]), ("second", [1, 2]), ("last", [1, 2, 3])]
