import asyncio

import pytest
from sqlalchemy.exc import IntegrityError

from bot.store import installation, open_store
from bot.store.people.members import Membership
from bot.store.play import boards, daily, games
from bot.store.schema import answers
from core.quiz.game import play

NOON = 1_767_268_800_000  # 1 January 2026


async def answer(store, run, at=NOON + 1000):
    return await store.write(daily.save_answer, *play(run, run.question.right, at))


async def finish(store, user_id, membership, took=1000):
    run = await store.write(daily.open_run, user_id, NOON, "UTC", membership)
    while run.finished_at is None:
        run = await answer(store, run, NOON + took)
    return run


async def test_two_processes_open_one_run_and_store_one_answer(store, database_url):
    async with open_store(database_url) as other:
        stores = [store, other] * 4
        runs = await asyncio.gather(
            *(each.write(daily.open_run, 1, NOON, "UTC", Membership(9, "Ann")) for each in stores)
        )
        assert len(set(runs)) == 1
        saved = await asyncio.gather(*(answer(each, runs[0]) for each in stores))
    assert sum(run is not None for run in saved) == 1
    assert len(await store.read(games.answers_of, runs[0].id)) == 1


async def test_a_last_answer_and_an_opening_elsewhere_never_miss_each_other(store, database_url):
    async with open_store(database_url) as other:
        for user_id in range(1, 21):
            run = await store.write(daily.open_run, user_id, NOON, "UTC", Membership(8, "Ann"))
            for _ in range(4):
                run = await answer(store, run)
            await asyncio.gather(
                answer(store, run), other.write(daily.open_run, user_id, NOON, "UTC", Membership(9, "Ann"))
            )
    for guild_id in (8, 9):
        lines = await store.read(boards.lines, guild_id, "all", 50)
        assert [line.standing for line in lines] == [(5, 1000, 1)] * 20


async def test_the_database_itself_refuses_a_second_answer(store):
    run = await store.write(daily.open_run, 1, NOON, "UTC", None)
    await answer(store, run)
    again = games.answer_row(*play(run, 1, NOON))
    with pytest.raises(IntegrityError):
        await store.write(lambda connection: connection.execute(answers.insert(), again))


async def test_issued_dates_outlive_a_change_of_the_rules(store, monkeypatch):
    first = await store.write(daily.open_run, 1, NOON, "UTC", None)
    monkeypatch.setattr(daily, "daily_dates", lambda *_: ())
    assert (await store.write(daily.open_run, 2, NOON, "UTC", None)).pending == first.pending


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
