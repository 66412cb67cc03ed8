from bot.store.play import course
from core.course.ladder import ladder
from core.course.rounds import Purpose
from tests.world import controls


async def _answer(tour, page, *, right=True):
    """The tour can't read every language, so it looks the question up."""
    _, purpose, started_at, position, _ = controls(page)[0]["custom_id"].split(":")
    turn = await tour.world.store.write(course.go_on, tour.you.id, Purpose(purpose), int(started_at), 0)
    question = turn.round.question(int(position))
    given = question.right if right else next(key for key in question.choices if key != question.right)
    return await tour.press(page, f"round:{purpose}:{started_at}:{position}:{given}")


async def _finish(tour, page, *, right=True):
    while (route := controls(page)[0]["custom_id"].partition(":")[0]).startswith("round"):
        page = await (_answer(tour, page, right=right) if route == "round" else tour.press(page, route))
    return page


async def _first_lessons(tour):
    home = await tour.see("learn, new", await tour.slash("learn"))
    page = await tour.see("lesson 1", await tour.press(home, "continue"))
    page = await tour.see("question", await tour.press(page, "begin"))
    page = await tour.see("hint", await tour.press(await _answer(tour, page), "round-hint"))
    page = await tour.see("miss", await _answer(tour, page, right=False))
    page = await tour.see(
        "hinted", await _answer(tour, await tour.press(await tour.press(page, "round-next"), "round-hint"))
    )
    await tour.see("learn, waiting", await tour.slash("learn"))
    page = await tour.see(
        "level passed", await _finish(tour, await tour.press(await _finish(tour, page), "begin"))
    )
    page = await tour.see("fact", await tour.press(await tour.press(page, "continue"), "begin"))
    page = await tour.see("fact missed", await _answer(tour, page, right=False))
    page = await tour.see("not passed", await _finish(tour, page, right=False))
    await tour.see("passed", await _finish(tour, await tour.press(page, "begin")))
    await tour.world.wait(5 * 86_400)
    home = await tour.see("learn, back", await tour.slash("learn"))
    page = await tour.see("review", await tour.press(home, "recall"))
    await tour.see("review done", await _finish(tour, page))


async def _every_page(tour, method, skipped):
    test = await tour.pick(
        await tour.press(await tour.slash("learn", method=method), "test-out"), "test-out", "6"
    )
    await tour.see("skip a level", test)
    page = await tour.see("test", await tour.press(test, "begin"))
    await tour.see("test stopped", page := await _finish(tour, page, right=False))
    page = await tour.press(page, "begin")
    await tour.see("top", await _finish(tour, page))
    for lesson in ladder(method):
        if lesson.key not in skipped and (lesson.topic != "codes" or lesson.key == "codes_20"):
            page = await tour.pick(await tour.slash("learn"), "read", lesson.key)
            await tour.see(f"{method} {lesson.key}", page)


async def visit(tour):
    await _first_lessons(tour)
    await _every_page(tour, "table", {"month"})
    await tour.see("learn, top", await tour.slash("learn"))
    await tour.see("stats with facts", await tour.slash("stats"))
    await _every_page(tour, "doomsday", {"codes_20"})
    await tour.see("paper method", await tour.slash("learn", method="zeller"))
