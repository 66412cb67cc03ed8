"""No result depends on how a sentence is worded. The reader is run again with every message reworded."""

import json
import subprocess
import sys
from pathlib import Path

TEXTS = [
    "3 May", "29 Feb", "Wed Feb 10", "Mon Feb 10", "Fri 7/6", "1/6", "two weeks from 15 January",
    "2 days after the day after Thanksgiving", "the Monday after 3 days after 5/6/2025", "Thursday 5/6/2025",
    "when is Christmas next on a Sunday", "days between 3/4/2025 and 25/4/2025", "Chanukka",
    "31 June 1999", "29 February 1900", "fifth Monday of February 2021", "1 Jan 1000000", "2 September 1666",
    "14 October 1066 Julian", "30 January 1648 O.S.", "the moon landing", "August 1914",
    "next Easter", "2 listopada 2001", "every second Tuesday", "30 Dec or 2 Jan", "next weekend",
    "Easter 1720", "5/6 [= 2026-06-05]", "age, born 29 Feb 2000", "15 Nisan 5787",
]  # fmt: skip

PROGRAM = """
import json, sys, zlib
from core import messages

if sys.argv[1] == "reworded":
    made = messages._message
    messages._message = lambda text, template, many, context, values: made(
        f"#{zlib.crc32(text.encode())}", template, many, context, values
    )

from core.calendars import Date
from core.reading import Context, exact_text, read
from core.reading.complaints import cause_and_advice
from core.refusals import Refusal

def made_from(value):
    parts = getattr(value, "values", ())
    parts = parts.values() if isinstance(parts, dict) else parts
    return [getattr(value, "template", None), *(made_from(part) for part in parts if isinstance(part, str))]

def outcome(text):
    try:
        found = read(text, Context(Date(2026, 12, 21)))
    except Refusal as refusal:
        return refusal.code, [made_from(half) for half in cause_and_advice(refusal.args[0])]
    readings = [(exact_text(reading.date), made_from(reading.label)) for reading in found.readings]
    return readings, [made_from(note) for note in found.notes], len(found.year_notes)

outcomes = {text: outcome(text) for text in sys.argv[2:]}
print(json.dumps({"sample": messages.msg("Julian"), "outcomes": outcomes}))
"""


def run(wording):
    root = Path(__file__).parents[3]
    return json.loads(subprocess.check_output([sys.executable, "-c", PROGRAM, wording, *TEXTS], cwd=root))


def test_rewording_every_message_changes_no_result():
    plain, reworded = run("plain"), run("reworded")
    assert plain["sample"] != reworded["sample"]
    assert plain["outcomes"] == reworded["outcomes"]
