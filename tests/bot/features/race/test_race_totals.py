"""Races played and won."""

from alembic.migration import MigrationContext
from alembic.operations import Operations
from alembic.script import ScriptDirectory

from bot.store import migrations
from bot.store.play import boards
from bot.store.play.races import RACE_BOARD
from bot.store.schema import standings
from tests.racing import after, first_round, press
from tests.world import text


async def totals(world):
    """(played, won) of Ann, Bob and Mod."""
    players = (world.ann, world.bob, world.mod)
    found = [
        await world.store.read(boards.standing, boards.PERSONAL, RACE_BOARD, each.id) for each in players
    ]
    return [(each.games, each.score) if each else (0, 0) for each in found]


async def race(world, *rounds):
    """Each round is a list of (player, seconds since the press before, how far off)."""
    question = await first_round(world, world.mod, rounds=len(rounds))
    for presses in rounds:
        for player, seconds, off_by in presses:
            await world.wait(seconds)
            await press(player, question, off_by)
        await after(world, 22)
        question = await after(world, 5)
    assert "Race over" in text(question)


def count_again_as_an_upgrade_does(connection):
    connection.execute(standings.delete().filter_by(board=RACE_BOARD))
    scripts = ScriptDirectory(migrations.__path__[0]).walk_revisions()
    with Operations.context(MigrationContext.configure(connection)):
        next(each for each in scripts if each.path.endswith("_race_totals.py")).module.upgrade()


async def test_finished_races_count_and_an_upgrade_counts_them_alike(any_world):
    world, ann, bob = any_world, any_world.ann, any_world.bob
    for rounds, expected in (
        ([[(ann, 1, 0)]], [(1, 0), (0, 0)]),  # Mod joins, but is no opponent without an answer
        ([[(bob, 1, 1), (ann, 1, 0)]], [(2, 1), (1, 0)]),
        ([[(ann, 1, 1), (bob, 1, 1)]], [(3, 1), (2, 0)]),
        ([[(ann, 1, 0), (bob, 0, 0)]], [(4, 2), (3, 1)]),  # an exact tie
        ([[(ann, 1, 0), (bob, 1, 0)], [(bob, 1, 0), (ann, 2, 0)]], [(5, 2), (4, 2)]),  # parted by time
        ([[], [(bob, 1, 1)]], [(5, 2), (5, 2)]),
    ):
        await race(world, *rounds)
        assert await totals(world) == [*expected, (0, 0)]
    question = await first_round(world, rounds=2)
    await press(bob, question)
    await ann.click(question, label="Stop")
    assert await totals(world) == [(5, 2), (5, 2), (0, 0)]
    await world.store.write(count_again_as_an_upgrade_does)
    assert await totals(world) == [(5, 2), (5, 2), (0, 0)]


async def test_a_podium_that_is_tried_again_counts_once(world):
    question = await first_round(world, world.bob, rounds=1)
    await press(world.ann, question)
    await press(world.bob, question, off_by=1)
    world.env.inject_error("POST", "/channels/*/messages", status=503, times=2)
    await world.tick()
    await world.restart()
    assert "🥇 Ann" in text(await after(world, 21))
    assert await totals(world) == [(1, 1), (1, 0), (0, 0)]
