import re

import pytest

from core.reading import read
from core.refusals import Incomplete, NoSuchDate, NotADate, OutOfRange, TooLong

REFUSED = {
    Incomplete: [
        "1969", "July 1969", "June 58", "2025-03", "21", "next month", "next week", "2020-W10", "1/2/3",
        "250304", "june twenty twenty", "March 15 BC", "3 days after May 2020",
    ],
    NoSuchDate: [
        "31 June 1999", "29/2/2023", "13/13/2020", "2020/31/12", "1 Jan 0000", "2021-W53-1", "2023-366",
        "fifth Monday of February 2021", "June 32", "20110229",
    ],
    OutOfRange: [
        "1 Jan 1000000", "2 million years ago", "Easter 100", "<t:99999999999999>", f"in {'9' * 99} days",
    ],
    NotADate: [
        "", "so", "3 ago", "5 out", "10:30", "June 5-3", "every Monday to Friday", "5 May 1990-91",
        "1.5 days ago", "3-5 days ago", "-3 days ago", "days after Easter", "not tomorrow",
        "before 5 May 2020", "2 days after the party", "in 3 days on Monday", "Easter Friday",
        "Vesak 2020", "5 May 2020 eve", "5 May once", "most", "no 5 May 2020", "over 3 days",
        "5 Jule 2020", "5 match 2020", "2 listopada 2001", "5 May -44", "5 May 202²", "5*5*2020", "$5.12",
        "192.168.1.1", "2020-01-01 25:00", "~~1~~5 May 2020", "5 May of", "<@123> 5 May 2020",
        "2 1/2 years ago", "Friday 10.30", "tomorrow, June 13", "1234567890",
    ],
    TooLong: ["5 May 2020" + " " * 191],
}  # fmt: skip


@pytest.mark.parametrize(("text", "error"), [(text, error) for error in REFUSED for text in REFUSED[error]])
def test_refused_with_examples_that_work(context, text, error):
    with pytest.raises(error) as caught:
        read(text, context())
    examples = re.findall("“(.*?)”", str(caught.value))
    assert examples
    for example in examples:
        assert read(example, context()).readings


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("June 5-3", "ends before it begins"),
        ("Vesak 2019", "moon"),
        ("lunch with Sam on 5 May", "words next to that date"),
        ("after 5 May", "Before or after a date"),
        ("how old am I", "a date to count from. Try “how old"),
        ("5 May 2020 in the Coptic calendar", "don't know that calendar"),
        ("Thanksgiving 2020 in Spain", "a country for its calendar"),
        ("2 listopada 2001", "languages"),
        ("31 June", "30 days"),
        ("Thanksgiving 1621", "before 1870. Try it with 1870 or a later year.$"),
        ("1234567890123", "<t:1234567890>"),
        ("1 มีนาคม พ.ศ. 2460", "Thai year"),
        ("1 มีนาคม 2460", "Thai year"),
    ],
)
def test_the_cause_is_named(context, text, cause):
    with pytest.raises((NotADate, NoSuchDate), match=cause):
        read(text, context())


@pytest.mark.parametrize(
    ("locale", "text"),
    [
        ("es-ES", "lunes mañana"),
        ("fr", "dans quatre vingt jours"),
        ("de", "zweiten Montag"),
        ("zh-CN", "周五下"),
        ("zh-CN", "二〇二〇年五月"),
    ],
)
def test_lookalikes_in_other_languages_are_refused(context, locale, text):
    with pytest.raises((NotADate, Incomplete)):
        read(text, context(locale))


@pytest.mark.parametrize(
    ("text", "period"), [("July 1969", (1969, 7)), ("490 BC", (-489, None)), ("21", (None, None))]
)
def test_incomplete_carries_what_was_given(context, text, period):
    with pytest.raises(Incomplete) as caught:
        read(text, context())
    assert (caught.value.year, caught.value.month) == period


@pytest.mark.parametrize(
    ("text", "is_event"),
    [
        ("the moon landing", True), ("when was Woodstock", True), ("days until the exam", True),
        ("when is my birthday", True), ("hello there", False), ("asdf", False), ("3 blorps", False),
        ("pizza on 5/6/2025", False), ("every blue moon", False), ("Christmas pudding", False),
    ],
)  # fmt: skip
def test_only_an_event_is_called_one(context, text, is_event):
    with pytest.raises(NotADate) as caught:
        read(text, context())
    assert ("not events" in str(caught.value)) is is_event
