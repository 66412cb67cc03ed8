"""Short visits that between them use every feature. Each raises WrongReply unless it sees what it should."""

from collections.abc import Awaitable, Callable
from datetime import date
from random import Random

from babel import Locale
from babel.dates import format_date

from benchmarks.timing import finished
from core.methods import METHODS
from core.quiz.daily import DAILY_QUESTIONS
from core.quiz.divisions import Division
from core.quiz.sheet import ROW_LENGTH, ROWS
from tests.loopback import Actor, Reply, until
from tests.play import right_label

Visit = Callable[[Actor, Random], Awaitable[None]]

ZONES = ("Europe/London", "America/New_York", "Asia/Tokyo", "Australia/Sydney", "Africa/Lagos")
PHRASES = (
    "next Friday",
    "Easter 2030",
    "100 days from now",
    "15 March 44 BC",
    "03/04/1066",
    "14 juillet 1789",
)
HOLIDAYS = ("New Year 2030", "Labour Day", "Lunar New Year", "Hanukkah", "Eid al-Fitr", "Diwali")
# One for each other calendar and for a place, since each loads on first use.
RARE_QUESTIONS = (
    "15 Nisan 5787",
    "12 Rajab 1447",
    "1 Mehr 1405",
    "lunar 8/15 2027",
    "음력 8월 15일",
    "9 thermidor an II",
    "Reiwa 9 May 1",
    "what day is it in Sydney",
    "every other Friday from Jan 8",
)


class WrongReply(Exception):
    pass


def expect(reply: Reply, text: str) -> Reply:
    if text not in reply.text:
        raise WrongReply(f"no {text!r} in {reply.text!r}")
    return reply


async def expect_picture(reply: Reply) -> None:
    if not any(content.startswith(b"\x89PNG") for content in (await finished(reply)).files.values()):
        raise WrongReply(f"no picture with {reply.text!r}")


def any_day(rng: Random) -> date:
    return date.fromordinal(rng.randint(date(1930, 1, 1).toordinal(), date(2399, 12, 31).toordinal()))


async def ask(user: Actor, rng: Random) -> None:
    day = any_day(rng)
    text = f"{day:%d %B %Y}"
    await user.autocomplete("weekday", date=text[: rng.randrange(1, len(text))])
    await user.autocomplete("weekday", date=rng.choice(PHRASES))
    reply = expect(await user.slash("weekday", date=text), f"{day:%A}")
    working = expect(await user.press(reply.message, "Show working"), f"{day:%A}")
    expect(await user.select(working.message, rng.choice([*METHODS])), f"{day:%A}")


async def ask_rare_questions(user: Actor, _rng: Random) -> None:
    for question in RARE_QUESTIONS:
        reply = await user.slash("weekday", date=question)
        if reply.ephemeral:
            raise WrongReply(f"{question!r} was refused: {reply.text!r}")


async def find_dates(user: Actor, rng: Random) -> None:
    day = any_day(rng)
    expect(await user.message_command("What day was that?", f"It is due on {day}, I hope."), f"{day:%A}")


async def calendar(user: Actor, rng: Random) -> None:
    await expect_picture(await user.slash("calendar", when=f"{any_day(rng):{rng.choice(['%B %Y', '%Y'])}}"))


async def abroad(user: Actor, rng: Random) -> None:
    """In the user's language: a date, a holiday, a time zone and a lesson."""
    day, locale = any_day(rng), Locale.parse(user.locale, sep="-")
    reply = await user.slash("weekday", date=format_date(day, "long", locale))
    expect(reply, format_date(day, "cccc", locale)[1:])
    await user.slash("weekday", date=rng.choice(HOLIDAYS))
    await user.autocomplete("settings", timezone="to")
    page = await user.slash("learn")
    expect(await user.press(page.message, page.message.controls[0]["custom_id"]), "**6**")


async def learn(user: Actor, _rng: Random) -> None:
    expect(await user.slash("help"), "/learn")
    page = await user.press((await user.slash("learn")).message, "Start")
    page = await user.press(page.message, "Start")
    for _ in range(5):
        page = await user.press(page.message, right_label(page.content))
    page = await user.press(expect(page, "5 of 5").message, "Continue")
    page = await user.press(page.message, "Start")
    await user.press(expect(await user.press(page.message, "Hint"), "💡").message, "3")


async def change_settings(user: Actor, rng: Random) -> None:
    zone = rng.choice(ZONES)
    await user.autocomplete("settings", timezone=zone[-5:])
    page = expect(await user.slash("settings", timezone=zone), "Saved")
    expect(await user.press(page.message, "Reset"), "Saved")


async def play_daily(user: Actor) -> Reply:
    page = await user.slash("quiz daily")
    if any(control.get("label") == "Start" for control in page.message.controls):
        page = await user.select(page.message, Random(user.id).choice([*Division]))
        page = await user.press(page.message, "Start")
    for position in range(DAILY_QUESTIONS):
        expect(page, f"Date {position + 1} of")
        page = await user.press(page.message, right_label(page.content, off_by=position == 0))
    return expect(page, f"{DAILY_QUESTIONS - 1}/{DAILY_QUESTIONS}")


async def daily(user: Actor, _rng: Random) -> None:
    result = await play_daily(user)
    expect(await user.press(result.message, "1"), "You said")
    expect(await user.press(result.message, "Share"), "🟩")
    expect(await user.slash("leaderboard"), "Today")


async def practice(user: Actor, _rng: Random) -> None:
    page = expect(await user.slash("quiz practice"), "Whole dates")
    page = expect(await user.press(page.message, right_label(page.content)), "1 of 1 right")
    expect(await user.press(page.message, right_label(page.content, off_by=1)), "You said")


async def stats(user: Actor, rng: Random) -> None:
    await practice(user, rng)
    await expect_picture(await user.slash("stats"))


async def sprint(user: Actor, _rng: Random) -> None:
    page = await user.press((await user.slash("quiz sprint")).message, "Start")
    for off_by in (0, 1, 1):
        page = await user.press(expect(page, "Ends").message, right_label(page.content, off_by))
    expect(page, "second mistake")


async def sheet(user: Actor, _rng: Random) -> None:
    form = await user.press((await user.slash("quiz sprint", form="Sheet")).message, "Start")
    expect(await user.submit(form, *["1" * ROW_LENGTH] * ROWS), "right a minute")


async def leave(user: Actor, rng: Random) -> None:
    await practice(user, rng)
    page = await user.slash("privacy")
    expect(await finished(await user.press(page.message, "Export")), "Everything I keep")
    await user.press(page.message, "Delete…")
    await user.press(page.message, "Delete it all")
    await until(lambda: "Deleted" in page.text)


async def race(user: Actor, _rng: Random) -> None:
    posted = user.channel.messages
    before = len(posted)
    lobby = await user.slash("quiz race", rounds=1)
    await user.press(lobby.message, "Start now")
    await until(lambda: len(posted) > before)
    expect(await user.press(posted[before], "Mon"), "1 of 1")


async def set_up(moderator: Actor, _rng: Random) -> None:
    channel = moderator.channel.guild.channel("quiz")
    expect(await moderator.slash("setup", channel=channel, time="00:00"), str(channel.id))


# How often each comes up. Races and set-ups are left out: Discord's rate limits keep them few.
MIX: dict[Visit, int] = {
    ask: 35,
    abroad: 15,
    find_dates: 10,
    learn: 8,
    daily: 12,
    practice: 5,
    sprint: 4,
    sheet: 3,
    change_settings: 3,
    ask_rare_questions: 2,
    calendar: 2,
    stats: 2,
    leave: 1,
}
