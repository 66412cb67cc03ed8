"""Phrasings by the readings they give. Today is Wednesday 11 June 2025."""

import pytest

ENGLISH = {
    "1987-10-19": [
        "19 October 1987", "oct 19th, 1987", "the 19th day of October in 1987", "19-OCT-1987", "19oct1987",
        "1987 Oct 19", "October-1987-19", "19/10/1987", "10.19.1987", "1987/10/19", "19871019", "19101987",
        "1987-W43-1", "1987-292", "19 Oct '87", "10/19/87", "87-10-19", "19 Octobre 1987", "19 Ocotber 1987",
        "October nineteenth, nineteen eighty-seven", "19 Oct one thousand nine hundred and eighty seven",
        "Mon, 19 Oct 1987 23:30:00 -0500", "Mon Oct 19 09:30:00 EDT 1987", "19871019T2330Z",
        "19/Oct/1987:09:30:00 +0100", "9.30am on 19 October 1987", "<t:561600000:R>",
        "Which day of the week did 19 October 1987 fall on?", "Was 19 October 1987 a Monday?",
        "||19 October 1987||", "> `1987‑10‑19`", "'19 October 1987'",
        "١٩٨٧/١٠/١٩", "19ᵗʰ\u2009Oct\u200e 1987",
        "19 de octubre de 1987", "19 октября 1987 года", "1987年10月19日", "third Monday of October 1987",
        "day 292 of 1987", "the Monday after 15 October 1987", "1 November 1987 - 13 days",
    ],
    "1905-06-30": ["June thirtieth nineteen oh five", "last day of June 1905"],
    "0800-12-25J 0800-12-25": ["25 December 800", "Dec 25, AD 800", "Christmas 800 CE", "0800-12-25"],
    "-0489-09-12J -0489-09-12": ["12 September 490 BC", "490 B.C.E., Sept 12", "-0489-09-12", "490-09-12 BC"],
    "1700-02-29J": ["29 Feb 1700 Julian", "29 February 1700 (O.S.)", "29/2/1700 in the Julian calendar"],
    "12345-06-07": ["7 June 12,345", "+12345-06-07"],
    "2035-01-02": ["2 Jan 35"],
    "1936-01-02": ["2 Jan 36"],
    "2025-05-06 2025-06-05": ["5/6/2025", "5/6", "05062025"],
    "2025-06-11": ["today", "Wednesday", "What day is it?", "0 days ago"],
    "2025-06-13": ["Fri", "this Friday", "coming Friday", "a day after tomorrow", "Friday the 13th", "+2d"],
    "2025-06-13 2025-06-20": ["next Friday"],
    "2025-06-09 2025-06-02": ["last Monday"],
    "2025-06-16": ["next Monday", "Monday of next week", "next week on Monday", "Monday in a week"],
    "2025-06-20": ["a week on Friday", "Friday week", "2 Fridays from now", "one week and two days hence"],
    "2025-06-06": ["last Friday", "What date was Friday?", "five days ago", "first Friday of the month"],
    "2024-05-08": ["1 year, 1 month and 3 days ago", "8 May last year"],
    "2025-07-04": ["the 4th of next month", "next 4 July", "Independence Day", "next Friday, July 4"],
    "2023-02-28": ["a month after 31 January 2023", "1 year before 29 Feb 2024"],
    "2025-02-03 2026-02-03": ["two days after 1 February"],
    "2028-02-29": ["February 29", "next leap day"],
    "2024-02-29": ["last 29 February"],
    "2019-04-19": ["Good Friday 2019", "2 days before Easter 2019", "second to last Friday of April 2019"],
    "2021-05-02": ["Orthodox Easter 2021"],
    "2021-01-07": ["Orthodox Christmas 2021"],
    "1940-11-21": ["Thanksgiving 1940"],
    "1933-11-30": ["Thanksgiving 1933"],
    "1960-05-30": ["Memorial Day of 1960"],
    "1025-06-11J 1025-06-11": ["a thousand years ago"],
}  # fmt: skip

LOCAL = [
    ("es-ES", "mar 4 mar 2025", "2025-03-04"),
    ("es-ES", "3 days ago", "2025-06-08"),
    ("es-419", "hace 2 semanas", "2025-05-28"),
    ("pt-BR", "1º de maio de 1994", "1994-05-01"),
    ("it", "l'11 marzo 20", "2020-03-11"),
    ("de", "Donnerstag, den 9.11.89 um 19 Uhr", "1989-11-09"),
    ("de", "übermorgen", "2025-06-13"),
    ("fr", "5/6/2025", "2025-06-05"),
    ("fr", "lundi prochain", "2025-06-16"),
    ("en-GB", "5/6/2025", "2025-06-05 2025-05-06"),
    ("en-GB", "Mother's Day 2024", "2024-03-10"),
    ("en-US", "Mother's Day 2024", "2024-05-12"),
    ("de", "Mother's Day 2024", "2024-05-12 2024-03-10"),
    ("pl", "2 listopada 2001", "2001-11-02"),
    ("hr", "2. listopada 2001.", "2001-10-02"),
    ("pl", "3 V 1791 r.", "1791-05-03"),
    ("hi", "कल", "2025-06-12 2025-06-10"),
    ("ja", "令和元年5月1日", "2019-05-01"),
    ("ja", "2020年、2月3日", "2020-02-03"),
    ("ja", "2020/2/3(月)", "2020-02-03"),
    ("ja", "24/12/31", "2024-12-31 2031-12-24"),
    ("zh-CN", "二〇〇八年八月二十四日", "2008-08-24"),
    ("th", "5 พ.ค. พ.ศ. 2567", "2024-05-05"),
    ("th", "5 พฤษภาคม 2567", "2024-05-05 2567-05-05"),
    ("vi", "ngày 30 tháng 04 năm 1975", "1975-04-30"),
    ("vi", "Thu 2 Jan 2020", "2020-01-02"),
    ("tlh", "5/6/2025", "2025-05-06 2025-06-05"),
]


@pytest.mark.parametrize(("text", "expected"), [(text, days) for days in ENGLISH for text in ENGLISH[days]])
def test_english(days, text, expected):
    assert days(text) == expected


@pytest.mark.parametrize(("locale", "text", "expected"), LOCAL)
def test_locales(days, locale, text, expected):
    assert days(text, locale) == expected
