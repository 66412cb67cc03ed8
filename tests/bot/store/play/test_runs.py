import asyncio
from random import Random

import pytest
from sqlalchemy.exc import IntegrityError

from bot.store import installation, open_store
from bot.store.people import members
from bot.store.people.members import Membership
from bot.store.play import boards, daily, games, recording
from bot.store.schema import answers, standings
from core.quiz.game import play
from tests.runs import open_run, save_answer

NOON = 1_767_268_800_000  # 1 January 2026


async def answer(store, run, at=NOON + 1000):
    return await store.write(save_answer, *play(run, run.question.right, at))


async def finish(store, user_id, membership, took=1000):
    run = await store.write(open_run, user_id, NOON, "UTC", membership)
    while run.finished_at is None:
        run = await answer(store, run, NOON + took)
    return run


async def test_two_processes_open_one_run_and_store_one_answer(store, database_url):
    async with open_store(database_url) as other:
        stores = [store, other] * 4
        runs = await asyncio.gather(
            *(each.write(open_run, 1, NOON, "UTC", Membership(9, "Ann")) for each in stores)
        )
        assert len(set(runs)) == 1
        saved = await asyncio.gather(*(answer(each, runs[0]) for each in stores))
    assert sum(run is not None for run in saved) == 1
    assert len(await store.read(games.answers_of, runs[0].id)) == 1


async def test_a_last_answer_and_an_opening_elsewhere_never_miss_each_other(store, database_url):
    async with open_store(database_url) as other:
        for user_id in range(1, 21):
            run = await store.write(open_run, user_id, NOON, "UTC", Membership(8, "Ann"))
            for _ in range(4):
                run = await answer(store, run)
            await asyncio.gather(
                answer(store, run), other.write(open_run, user_id, NOON, "UTC", Membership(9, "Ann"))
            )
    for guild_id in (8, 9):
        lines = await store.read(boards.lines, guild_id, "all", 50)
        assert [line.standing for line in lines] == [(5, 1000, 1)] * 20


async def test_the_database_itself_refuses_a_second_answer(store):
    run = await store.write(open_run, 1, NOON, "UTC", None)
    await answer(store, run)
    again = recording.answer_row(*play(run, 1, NOON))
    with pytest.raises(IntegrityError):
        await store.write(lambda connection: connection.execute(answers.insert(), again))


async def test_issued_dates_outlive_a_change_of_the_rules(store, monkeypatch):
    first = await store.write(open_run, 1, NOON, "UTC", None)
    monkeypatch.setattr(daily, "daily_dates", lambda *_: ())
    assert (await store.write(open_run, 2, NOON, "UTC", None)).pending == first.pending


async def test_exact_ties_share_a_place_across_pages(store):
    for user_id in range(1, 14):
        await finish(store, user_id, Membership(9, "P"), took=min(user_id, 9) * 1000 + (user_id == 13))
    first, second = [await store.read(boards.page, 9, "all", number, 12) for number in (1, 99)]
    assert [line.place for line in first.lines + second.lines] == [*range(1, 9), 9, 9, 9, 9, 13]
    assert (second.number, second.own.place, second.own.of) == (2, 9, 13)


async def test_identify_turns_are_spaced_within_a_bucket(store):
    turns = await asyncio.gather(
        *(store.write(installation.book_identify, bucket, 0, 5) for bucket in (0, 0, 0, 1))
    )
    assert sorted(turns) == [0, 0, 5, 10]
    assert await store.write(installation.book_identify, 0, 100, 5) == 100


async def test_ranks_asked_together_are_those_of_a_sorted_board(store):
    rng = Random(7)
    totals = {user_id: (rng.randrange(4), rng.randrange(6)) for user_id in range(1, 60)}
    rows = [
        {"guild_id": 9, "board": "all", "user_id": user_id, "score": score, "score_ms": ms, "games": 1}
        for user_id, (score, ms) in totals.items()
    ]
    await store.write(lambda connection: connection.execute(standings.insert(), rows))
    await store.write(members.set_hidden, 1, Membership(9, "Gone"), True)
    order = sorted((-score, ms) for user_id, (score, ms) in totals.items() if user_id != 1)
    for count in (1, 5, 30):
        asked = rng.sample(range(2, 60), count)
        *ranks, hidden, absent = await store.read(boards.ranks, [*asked, 1, 99], 9, "all")
        assert [rank[:2] for rank in ranks] == [
            (order.index((-totals[each][0], totals[each][1])) + 1, 58) for each in asked
        ]
        assert hidden is absent is None
