import io
import json
import re
import subprocess
import sys

import pytest

from bot.cli import main


def test_readable_answer_with_working(capsys):
    assert main(["ask", "--working", "31", "January", "1883"]) == 0
    lines = capsys.readouterr().out.splitlines()
    assert lines[0] == "Wednesday, 31 January 1883"
    assert "  Total: 2 + 83 + 20 + 0 + 31 = 136" in lines


def test_json(capsys):
    assert main(["ask", "--json", "--working", "--method", "zeller", "15 March 44 BC"]) == 0
    answer = json.loads(capsys.readouterr().out)
    assert (answer["input"], answer["error"], answer["notes"]) == ("15 March 44 BC", None, [])
    readings = [(reading["date"], reading["calendar"], reading["weekday"]) for reading in answer["readings"]]
    assert readings == [("-0043-03-15", "julian", "Wednesday"), ("-0043-03-15", "gregorian", "Friday")]
    working = answer["readings"][0]["working"]
    assert working["method"] == "zeller"
    assert all({"label", "detail", "value"} <= step.keys() for step in working["steps"])


@pytest.mark.parametrize(
    ("arguments", "answer"),
    [
        (["--today", "2024-02-28", "tomorrow"], "Thursday, 29 February 2024"),
        (["--order", "dmy", "03/04/2025"], "Thursday, 3 April 2025"),
        (["--locale", "pl", "11 listopada 1918"], "Monday, 11 November 1918"),
        (["--timezone", "Asia/Tokyo", "<t:72000>"], "Friday, 2 January 1970"),
        (["--calendar", "russia", "25 October 1917"], "Wednesday, 25 October 1917 (Julian, in Russia)"),
    ],
)
def test_options(capsys, arguments, answer):
    assert main(["ask", *arguments]) == 0
    assert capsys.readouterr().out.startswith(answer)


@pytest.mark.parametrize(
    "arguments", [[], ["--method", "x", "1"], ["--today", "x", "1"], ["--timezone", "x", "1"]]
)
def test_wrong_usage_exits_2(arguments):
    with pytest.raises(SystemExit, match="2"):
        main(["ask", *arguments])


def test_each_line_of_input_is_answered_without_the_heavy_libraries():
    process = subprocess.run(
        [sys.executable, "-X", "importtime", "-m", "bot", "ask", "--json", "-"],
        input=b"\xef\xbb\xbf1 Jan 2000\r\n29 Feb 1900\n\n\xff\n",
        capture_output=True,
    )
    answers = [json.loads(line) for line in process.stdout.splitlines()]
    codes = [answer["error"] and answer["error"]["code"] for answer in answers]
    assert (process.returncode, codes) == (1, [None, "no_such_date", "not_a_date"])
    assert b"dateutil" in process.stderr
    assert b"discord" not in process.stderr
    assert b"sqlalchemy" not in process.stderr


def test_a_question_is_answered_first(capsys):
    question = ["--today", "2026-12-21", "days between 1 May 2020 and 4 July 2020"]
    assert main(["ask", *question]) == 0
    assert capsys.readouterr().out.startswith("64 days\nFriday, 1 May 2020\nSaturday, 4 July 2020\n")
    assert main(["ask", "--json", *question]) == 0
    answer = json.loads(capsys.readouterr().out)
    assert answer["question"] == {"asked": "days_between", "answer": "64 days", "days": [64]}
    assert [reading["date"] for reading in answer["readings"]] == ["2020-05-01", "2020-07-04"]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
def test_blank_lines_are_skipped_with_any_line_end(capsys, monkeypatch, end, encoding):
    typed = end.join(["", "1 Jan 2000", " \t", "", "2 Jan 2000", "", ""]).encode(encoding)
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BufferedReader(io.BytesIO(typed)), newline="\n"))
    assert main(["ask", "--json", "-"]) == 0
    answers = [json.loads(line) for line in capsys.readouterr().out.splitlines()]
    assert [answer["input"] for answer in answers] == ["1 Jan 2000", "2 Jan 2000"]


def test_version(capsys):
    with pytest.raises(SystemExit, match="0"):
        main(["--version"])
    assert re.fullmatch(r"weekday-bot \d+\.\d+\.\d+\n", capsys.readouterr().out)


def test_places_are_known_and_another_days_hour_is_not(capsys):
    assert main(["ask", "--json", "--today", "2021-03-04", "5 March 9pm PST in Tokyo"]) == 0
    assert main(["ask", "--json", "--today", "2021-03-04", "in 36 hours"]) == 0
    assert main(["ask", "--json", "in 36 hours"]) == 0
    moved, unsure, sure = (
        [reading["date"] for reading in json.loads(line)["readings"]]
        for line in capsys.readouterr().out.splitlines()
    )
    assert (moved, unsure, len(sure)) == (["2021-03-06", "2021-03-05"], ["2021-03-05", "2021-03-06"], 1)
