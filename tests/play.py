"""Playing the quiz as a person does: read the date on screen, work it out elsewhere, press a button."""

from dateutil.parser import parse

from tests.world import text

WEEKDAYS = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"]


def date_in(content):
    heading = content.splitlines()[0].removeprefix("## ")
    return parse(heading).date()


def right_label(content, off_by=0):
    return WEEKDAYS[(date_in(content).weekday() + off_by) % 7]


async def answer(player, page, off_by=0):
    return await player.click(page.response, label=right_label(text(page), off_by))


async def play_daily(world, player, *, wrong=0, seconds=2, channel=None):
    """A whole run, with its first `wrong` answers wrong. Returns the result page."""
    page = await player.slash(channel or world.channel, "quiz daily")
    for position in range(5):
        await world.wait(seconds)
        page = await answer(player, page, off_by=position < wrong)
    return page
