"""Playing the quiz as a person does: read the date on screen, work it out elsewhere, press a button."""

from dateutil.parser import parse

from tests.world import controls, labels, text

WEEKDAYS = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"]


def date_in(content):
    heading = content.splitlines()[0].removeprefix("## ")
    return parse(heading).date()


def right_label(content, off_by=0):
    return WEEKDAYS[(date_in(content).weekday() + off_by) % 7]


async def pick_division(player, page, division):
    return await player.select(page.response, [division], custom_id=controls(page)[0]["custom_id"])


async def past_rules(player, page, division="classic"):
    """A player's first daily quiz opens on the page of divisions."""
    if "Start" not in labels(page):
        return page
    return await player.click((await pick_division(player, page, division)).response, label="Start")


async def open_daily(world, player=None, channel=None, division="classic"):
    player = player or world.ann
    return await past_rules(player, await player.slash(channel or world.channel, "quiz daily"), division)


async def answer(player, page, off_by=0):
    page = await past_rules(player, page)
    return await player.click(page.response, label=right_label(text(page), off_by))


async def play_daily(world, player, *, wrong=0, seconds=2, channel=None, division="classic"):
    """A whole run, with its first `wrong` answers wrong. Returns the result page."""
    page = await open_daily(world, player, channel, division)
    for position in range(5):
        await world.wait(seconds)
        page = await answer(player, page, off_by=position < wrong)
    return page
