"""Which dates `/weekday` holds back."""

from dateutil.parser import parse

from tests.play import answer, date_in, open_daily
from tests.racing import first_round
from tests.world import text


async def is_answered(world, date, by=None):
    return f"{date:%A}" in text(await world.slash("weekday", by=by, date=f"{date:%Y-%m-%d}"))


async def test_a_sprint_holds_back_the_date_on_screen_from_its_player(world):
    page = await world.ann.click((await world.slash("quiz sprint")).response, label="Start")
    date = date_in(text(page))
    assert not await is_answered(world, date)
    assert await is_answered(world, date, by=world.bob)
    await answer(world.ann, page)
    assert await is_answered(world, date)


async def test_a_race_holds_nothing_back_from_someone_who_is_not_in_it(world):
    date = date_in(text(await first_round(world)))
    assert not await is_answered(world, date)
    assert await is_answered(world, date, by=world.bob)


async def test_practice_and_a_sheet_hold_nothing_back(world):
    assert await is_answered(world, date_in(text(await world.slash("quiz practice"))))
    form = await world.ann.click((await world.slash("quiz sprint", form="sheet")).response, label="Start")
    first = form.modal["components"][0]["description"].split(" ")[0]
    assert await is_answered(world, parse(first[1:].replace("\xa0", " ")))


async def test_a_deleted_run_holds_nothing_back(world):
    date = date_in(text(await open_daily(world)))
    page = await world.slash("privacy")
    for label in ("Delete…", "Delete it all"):
        await world.ann.click(page.response, label=label)
    assert await is_answered(world, date)
