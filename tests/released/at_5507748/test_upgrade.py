"""Whatever was under way on 5507748 can be finished, and its players' results still count."""

from tests.play import answer
from tests.racing import after, press
from tests.released.old_messages import assert_shows
from tests.world import text


async def test_the_games_that_were_under_way_are_finished(upgraded):
    world, old = upgraded, upgraded.old
    await world.tick()
    page = await old.answer("half-played run")
    for _ in range(2):
        page = await answer(world.bob, page)
    assert_shows(page, r"5/5.*🔥\D*2\b")
    assert_shows(await old.answer("sprint"), "<answer:21:2:")
    assert_shows(await old.answer("practice"), "<answer:19:2:")
    assert "12x45" in str((await old.press("unreadable sheet", "Fix it")).modal)
    assert_shows(await old.hand_in("unreadable sheet", *["11111"] * 5), "3/25")

    await old.answer("race round")
    await after(world, 19)
    assert_shows(old.now("race round"), "<working:")
    await press(world.bob, await after(world, 5))
    assert_shows(await after(world, 22), r"Bob\D*10\b.*Ann\D*3\b.*<rematch:")

    board = await world.slash("leaderboard", board="all")
    assert_shows(board, r"Ann\D*9\D+20\.0")
    assert "Player9" not in text(board)


async def test_the_daily_post_carries_on(upgraded):
    world = upgraded
    await world.tick()
    assert world.old.new_posts() == []
    await world.go_to("2026-01-03 09:00")
    await world.tick()
    [post] = world.old.new_posts()
    assert_shows(post, r"\*\*40\*\*.* 0 of 1 ")
    assert_shows(post, r"🔥\D*2\b")


async def test_form_counts_the_runs_from_before(upgraded):
    form, all_time = [text(await upgraded.slash("leaderboard", board=board)) for board in ("form", "all")]
    assert "**9**" in form
    assert [line for line in form.splitlines() if "Player" in line] == [
        line for line in all_time.splitlines() if "Player" in line
    ]
