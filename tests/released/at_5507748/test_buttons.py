"""Every button and menu that 5507748 posted still does its job."""

from tests.released.old_messages import assert_every_control_works

EXPECTED = {
    "answer:18:*": "<answer:18:1:|<next:18",
    "answer:19:*": "Sunday.*12 March 2079",
    "answer:20:*": "1 January 1900.*<answer:20:3:",
    "answer:21:*": r"\b1\b.*<share:21",
    "board-page:all:2": "Player8",
    "board:sprint": r"Ann.*\b1\b.*\[sprint",
    "board:today": r"Ann.*\b4\b.*<pick-board",
    "calendar-month:1500:": "February 1500",
    "calendar:1499:0:": "1499.*365",
    "calendar:1500:0:gregorian": "1500.*365",
    "calendar:1501:0:": "1501.*365",
    "calendar:1900:3:": "March 1900",
    "course": r"\[zeller\]",
    "daily:*": "4/5.*<review:16:|<answer:20:",
    "delete:ask": "<delete:confirm",
    "delete:cancel": "<export",
    "delete:confirm": "NOTICE",
    "export": r"weekday-bot\.json",
    "lesson:table:*": r"<lesson:table:.*\[table\]",
    "method:g687417": r"Wednesday.*\[zeller\]",
    "next:17": "<answer:17:1:",
    "pick-board": r"Ann.*\b9\b.*\[week",
    "pick-working": "Thursday.*9 November 1989",
    "practice::weak": r"<answer:\d+:0:7",
    "practice:table:year": r"<answer:\d+:0:0",
    "race:2:1:*": "NOTICE",
    "reset-settings": r"London.*\[table\]",
    "review:14:-1": "Monday.*3 October 1729",
    "review:15:-1": "Friday.*18 November 1988",
    "review:16:0": "Wednesday.*25 November 2026.*Thursday",
    "review:16:[1-4]": r"## \w+day",
    "setup:no-ping": "^(?!.*<@&).*London",
    "setup:off": "<setup:on",
    "setup:on": "<setup:off",
    "share:16": "🟥🟩🟩🟩🟩.*<daily:",
    "sheet-rules": "<sheet:22:",
    "sheet:0": "<sheet:22:",
    "sheet:22": "<sheet:",
    "sprint": r"<answer:\d+:0:",
    "stop-race:1": "NOTICE",
    "stop-race:2": r"Bob.*\b5\b.*<rematch:",
    "working:g687417:": "Wednesday.*31 January 1883",
    "working:g742432:": "Friday.*16 September 2033",
}


async def test_every_old_control(upgraded):
    await assert_every_control_works(upgraded, EXPECTED, last=("reset-settings", "delete:confirm"))
