import pytest

from core.calendars import Date
from core.reading import Context, find_dates


def found(text, context, **options):
    return [each.readings[0].date.isoformat() for each in find_dates(text, context, **options)]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Born 5 May 1990, married on June 6th, 2020. Party on Dec 25!", "1990-05-05 2020-06-06 2025-12-25"),
        ("due 2020-05-05T10:00Z, that is 5 May 2020 or <t:1588680000:D>", "2020-05-05"),
        ("see you tomorrow, or 3 days after Easter 2019", "2025-06-12 2019-04-24"),
        ("le 14 juillet 1789 et 1987年10月19日", "1789-07-14 1987-10-19"),
        ("it was on 6 June 44.", "1944-06-06"),
        ("from 5 May to 6 June 1990", "1990-05-05 1990-06-06"),
        ("sent 25/12/19 and 9 Agust 2020", "2019-12-25 2020-08-09"),
        ("1 Jan 2020, 2 Jan 2020", "2020-01-01 2020-01-02"),
        ("signed May 5 (Tue) 2020 at home", "2020-05-05"),
        ("not like last year. May 5 is free", "2025-05-05"),
    ],
)
def test_dates_are_found_in_order_once_each(context, text, expected):
    assert found(text, context()) == expected.split()


@pytest.mark.parametrize(
    "text",
    [
        "these 3 may be wrong, so march 3 miles; the 2nd may be right",
        "It was in May. 5 people came, and in June two more",
        "$12.05 or 3.50 for version 1.2.10, v2024.01.05 or 2024.1.5",
        "call 555-12-2020 or 020-7946-0958",
        "we won 3-2 and are 21-12-10, add 1/2 cup, open 24/7",
        "https://example.com/2020/05/06/a <@20200101> <#20200101> <:may:5>",
        "an Easter egg, done in 2 days",
        "August 2 years ago",
        "1.5 years ago, half a year ago, 3-5 days ago, about 2 weeks ago",
        "we meet on the last Friday of every month",
        "31 February 2020",
        "",
    ],
)
def test_other_text_yields_none(context, text):
    assert found(text, context()) == []


@pytest.mark.parametrize(
    ("locale", "text", "expected"),
    [
        ("zh-CN", "我们明年3月5日见", "2026-03-05"),
        ("zh-CN", "马上周五了，周五下午见", ""),
        ("fr", "ce jeu sort ce vendredi", "2025-06-13"),
        ("th", "1 มีนาคม พ.ศ. 2460", ""),
        ("pt-BR", "nesta segunda parte", ""),
    ],
)
def test_other_languages(context, locale, text, expected):
    assert found(text, context(locale)) == expected.split()


def test_limit(context):
    text = ", ".join(f"{day} March 2020" for day in range(1, 32))
    assert len(found(text, context())) == 10
    assert found(text, context(), limit=2) == ["2020-03-01", "2020-03-02"]


@pytest.mark.parametrize(
    ("locale", "text", "expected"),
    [
        ("es-ES", "la cena es el 8 de julio 21 horas", "2025-07-08"),
        ("es-ES", "abrimos el 8 de julio de 10 a 12", "2025-07-08"),
        ("de", "Treffen am 8. Juli 19 Leute kommen", "2025-07-08"),
        ("ru", "встретимся в мае в 19", ""),
        ("en-US", "in May I was 20", ""),
        ("en-US", "we left on 9 June of 87 by train", "1987-06-09"),
        ("en-US", "gran was born on 9 June 30.", "1930-06-09"),
        ("en-US", "Back in 1989, the wall fell on November 9", "1989-11-09"),
        ("en-US", "Last year we met on July 8", "2024-07-08"),
        ("ru", "В 1961 году он полетел 12 апреля", "1961-04-12"),
        ("en-US", "I joined in 2019 and the party is on July 8", "2025-07-08"),
        ("en-US", "On July 20 they landed, back in 1969", "1969-07-20"),
        ("zh-CN", "那是康熙20年3月5日的事", ""),
        ("en-US", "born 5 May 1990, baptised 3 June", "1990-05-05 1990-06-03"),
        ("en-US", "closed 20 December to 5 January 2020", "2019-12-20 2020-01-05"),
        ("en-US", "todo:\n-2026-02-03 dentist\n- 4 March 2026", "2026-02-03 2026-03-04"),
        ("en-US", "see you Monday three weeks from now", "2025-06-30"),
        ("en-US", "it is tomorrow week, I think", "2025-06-19"),
        ("en-US", "a year ago yesterday it rained", "2024-06-10"),
        ("en-US", "the week before 5 May 2020, or a few days after 6 May 2020", ""),
        ("en-US", "the weekend after 5 May 2020", ""),
        ("en-US", "due 1 March 2024 + 10 days", "2024-03-11"),
        ("fr", "c'est le lendemain du 5 mai 2020", "2020-05-06"),
        ("pl", "to 3 dni przed 5 maja 2020", "2020-05-02"),
        ("es-ES", "fue el día antes del 5 de mayo de 2020", "2020-05-04"),
        ("tr", "toplantı 5 Mayıs 2020'den 3 gün sonra", "2020-05-08"),
        ("ja", "締切は2020年5月5日の3日前です", "2020-05-02"),
        ("en-US", "終戦は昭和20年8月15日です", "1945-08-15"),
        ("en-US", "Caesar starb am 15. März 44 v. Chr. in Rom", "-0043-03-15"),
        ("ja", "慶応3年10月14日に大政奉還", ""),
        ("zh-CN", "我的农历生日是3月5日", ""),
        ("en-US", "음력 3월 5일에 만나요", ""),
        ("vi", "giỗ ngày 10 tháng 3 âm lịch", ""),
        ("en-US", "it is on August 15 of the lunar calendar", ""),
        ("en-US", "I paid 2000 on July 8", "2024-07-08"),
        ("en-US", "the class of '69 met on July 8", "2024-07-08"),
        ("en-US", "on July 8 that year, and on July 9 the following year", ""),
        ("en-US", "born 11 Feb 1731/32 in Virginia", "1732-02-11"),
        ("es-ES", "fue el 8 de julio pasado", "2024-07-08"),
        ("de", "die Woche vor dem 5. Mai 2020", ""),
        ("ko", "이 7월 8일에 만나요", "2025-07-08"),
        ("en-US", "That year we went to Rome on July 8", ""),
        ("en-US", "Two years later, on July 8, he left", ""),
        ("en-US", "decades ago on July 8", ""),
        ("en-US", "in the 1800s on July 8", ""),
        ("en-US", "that year, on 8 July 1990", "1990-07-08"),
        ("en-US", "the morning after 5 May 2020", "2020-05-06"),
        ("en-US", "the Friday night before 5 May 2020", "2020-05-01"),
        ("es-ES", "fue el 8 de julio de ese año", ""),
        ("ko", "이듬해 7월 8일", ""),
        ("de", "am Abend vor dem 5. Mai 2020", ""),
        ("de", "Treffen am 24.12. bei mir", "2025-12-24"),
        ("de", "es steht 24.12. für uns", ""),
        ("fr", "quelques jours avant le 5 mai 2020", ""),
        ("ja", "2020年5月5日の前夜", "2020-05-04"),
        ("es-ES", "llegó el mar 3 nov 2020", "2020-11-03"),
        ("fr", "Il est né le 3 mai mille neuf cent dix", "1910-05-03"),
        ("tr", "we met on May 25 2020", "2020-05-25"),
        ("fr", "see you a week from today", "2025-06-18"),
    ],
)
def test_a_neighbour_that_could_change_the_date_is_used_or_skips_it(context, locale, text, expected):
    assert found(text, context(locale)) == expected.split()


@pytest.mark.parametrize(
    ("locale", "text"),
    [
        ("es-ES", "Nació el 3 de mayo de mil novecientos noventa en Lima"),
        ("de", "Er kam am 3. Mai neunzehnhundertneunzig an"),
        ("fr", "Il est né le 3 mai mil neuf cent dix"),
        ("pt-BR", "Ela chegou em 3 de maio do ano seguinte"),
        ("ru", "Он родился 3 мая тысяча девятьсот десятого года"),
    ],
)
def test_a_year_that_is_spelt_out_or_only_hinted_at_is_not_guessed(locale, text):
    assert find_dates(text, Context(Date(2026, 12, 24), locale)) == []
