from bot.store.play import games
from core.methods import work_out
from tests.world import controls


async def _answer(tour, page, *, right=True, by=None):
    """The tour can't read every language, so it looks the question up."""
    _, game_id, position, _ = controls(page)[0]["custom_id"].split(":")
    question = (await tour.world.store.read(games.load, int(game_id))).question
    given = question.right if right else next(key for key in question.choices if key != question.right)
    await tour.world.wait(3)
    return await tour.press(page, f"answer:{game_id}:{position}:{given}", by)


async def _daily(tour):
    rules = await tour.see("daily rules", await tour.slash("quiz daily"))
    for division in ("classic", "starter", "learner"):
        rules = await tour.see(f"{division} rules", await tour.pick(rules, "pick-division", division))
    page = await tour.see("daily question", await tour.press(rules, "start-daily"))
    for _ in range(3):
        page = await tour.press(page, "hint")
    await tour.see("daily hints", page)
    for right in (True, True, False, True, False):
        page = await _answer(tour, page, right=right)
    await tour.see("daily result", page)
    await tour.see("daily review", await tour.press(page, f"review:{_game_of(page)}:2"))
    await tour.see("daily shared", await tour.press(page, "share"))
    await tour.see("shared twice", await tour.press(page, "share"))
    await tour.see("division below", await tour.press(page, "divisions:starter"))
    for day in (2, 3, 4):
        await tour.world.go_to(f"2026-01-0{day} 12:00")
        page = await tour.slash("quiz daily")
        if day == 2:
            await tour.see("starter question", page)
        for _ in range(5):
            page = await _answer(tour, page)
    await tour.see("good result", page)


def _game_of(result):
    return controls(result)[0]["custom_id"].split(":")[1]


async def _practice(tour):
    page = await tour.see("practice", await tour.slash("quiz practice"))
    for _ in range(9):
        page = await _answer(tour, page)
    await tour.see("practice, ninth", page)
    page = await tour.see("practice miss", await _answer(tour, page, right=False))
    await tour.see("practice summary", await tour.press(page, "next"))
    for method, drill in (("table", "year"), ("doomsday", "month"), ("table", "leap"), ("odd11", "last")):
        await tour.slash("settings", method=method)
        page = await tour.press(await tour.slash("quiz practice", drill=drill), "hint")
        await tour.see(f"{drill} drill", page)
        await tour.see(f"{drill} miss", await _answer(tour, page, right=False))
    await tour.see("bad range", await tour.slash("quiz practice", range="1-9999999"))


async def _sprint(tour):
    rules = await tour.see("sprint rules", await tour.slash("quiz sprint"))
    page = await tour.press(rules, "sprint")
    for right in (True, True, False):
        page = await _answer(tour, page, right=right)
    await tour.see("sprint", page)
    page = await tour.see("sprint result", await _answer(tour, page, right=False))
    card = await tour.see("sprint shared", await tour.press(page, "share"))
    await tour.see("tried already", await tour.press(card, "beat"))
    bob = tour.world.bob
    rules = await tour.press(card, "beat", by=bob)
    page = await tour.press(rules, "sprint", by=bob)
    for right in (True, False, False):
        page = await _answer(tour, page, right=right, by=bob)
    await tour.world.tick()
    await tour.see("challenge", card)


async def _sheet(tour):
    rules = await tour.see("sheet rules", await tour.slash("quiz sprint", form="sheet"))
    form = await tour.press(rules, "sheet")
    await tour.see("sheet still open", await tour.press(rules, "sheet"))
    game = await tour.world.store.read(games.load, int(form.modal["custom_id"].split(":")[1]))
    digits = "".join(str(int(work_out(date).weekday)) for date in game.pending)
    rows = {f"row{row + 1}": digits[row * 5 : row * 5 + 5] for row in range(5)}
    refused = await tour.see("sheet unreadable", await tour.you.submit_modal(form, rows | {"row2": "12"}))
    await tour.world.wait(50)
    form = await tour.press(refused, "sheet")
    await tour.see("sheet result", await tour.you.submit_modal(form, rows | {"row2": "11-11"}))


async def visit(tour):
    await tour.see("no stats", await tour.slash("stats"))
    for mode in (_daily, _practice, _sprint, _sheet):
        await mode(tour)
    await tour.slash("settings", method="table")
    await tour.see("stats", await tour.slash("stats"))
