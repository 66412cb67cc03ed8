"""The finder's stages, on messages sent on Wednesday 11 June 2025. Two readings are joined by a bar."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from core.reading import find_dates
from core.reading.finder import search_message
from core.reading.finding.words import word_lists, word_pattern
from core.reading.neighbours import is_in_untold_year, tense_before, widened, year_elsewhere
from core.reading.prose import sentences_of


@pytest.fixture
def found(context):
    def of(text):
        """A text may begin with its locale, as in "de> am 5. Mai"."""
        locale, _, text = text.rpartition("> ")
        answers = find_dates(text, context(locale or "en-US"))
        return " ".join("|".join(reading.date.isoformat() for reading in each.readings) for each in answers)

    return of


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("1. July 12\n2. August 9", "2025-07-12 2025-08-09"),
        ("1) Jul 19\n2) Jul 26", "2025-07-19 2025-07-26"),
        ("1. 12 July\n2. 9 August", "2025-07-12 2025-08-09"),
        ("Heat 2: July 15", "2025-07-15"),
        ("episode 3 july 20.", "2025-07-20"),
        ("supper is at 7 on June 28", "2025-06-28"),
        ("she turns 16 on April 2, 2026", "2026-04-02"),
        ("Doom 3 Aug 14 who's in", "2025-08-14"),
        ("free 5 July 6-8pm", "2025-07-05"),
        ("Jul 3 Aug 5 Sep 7", "2025-07-03 2025-08-05 2025-09-07"),
        ("3 Jul 5 Aug 7 Sep", "2025-07-03 2025-08-05 2025-09-07"),
        ("kick-off 7.30 July 12", "2025-07-12"),
        ("tr> see you on July 25", "2025-07-25"),
        ("de> 1. Spieltag: 9.8.", "2025-08-09"),
    ],
)
def test_a_number_before_a_date_is_not_its_day(found, text, expected):
    assert found(text) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Jul 4 1700 UTC", "2025-07-04"),
        ("4 July 2030hrs", "2025-07-04"),
        ("Jul 4 1900 server time", "2025-07-04"),
        ("Jul 4 0930", "2025-07-04"),
        ("as of June 2, 1200 players", "2025-06-02"),
        ("June 2, 1,500 came", "2025-06-02"),
        ("July 4 - 3 days left", "2025-07-04"),
        ("On 3 July 1863 men fought", "1863-07-03"),
        ("On June 20, 1900 rebels attacked", "1900-06-20"),
        ("4 July 2020 UTC", "2020-07-04"),
        ("went 9/2/14 as support", ""),
        ("on 9/22/14 we went home", "2014-09-22"),
        ("in May 20 people came", ""),
        ("13月5日", ""),
        ("June 2, 1300 archers", "2025-06-02"),
        ("on 25 December 800 he was crowned", ""),
        ("on 2 June 800 people came", "2025-06-02"),
        ("on se voit le 1er mai 2020", "2020-05-01"),
        ("May 5 two thousand nineteen", "2019-05-05"),
        ("from 1 May to 2 June, 412 lorries crossed", "2025-05-01 2025-06-02"),
        ("May 28-June 2, 1990-June 3, 1991", "1990-05-28 1990-06-02 1991-06-03"),
        # Without a zone, four digits are a time only in a message that arranges something soon.
        ("the meeting is now Jul 4 1800", "2025-07-04"),
        ("the meeting is now Jul 4 1800, and lunch is on Jul 6", "2025-07-04 2025-07-06"),
        ("see you 4 July 1930", "2025-07-04"),
        ("Jul 4 2000 - 2200", "2025-07-04"),
        ("Jul 4 at 1800", "2025-07-04"),
        ("the match was on Jul 4 1900", "1900-07-04"),
        ("my birthday is Jul 4 2000", "2000-07-04"),
        ("the lease will end on 4 July 2030", "2030-07-04"),
        ("raid on 4 July 2030", ""),
        ("first match: 4 March 1900", ""),
    ],
)
def test_a_number_after_a_date_is_not_always_its_year(found, text, expected):
    assert found(text) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("March 14-16, 2020", "2020-03-14 2020-03-16"),
        ("14–16 March 2020", "2020-03-14 2020-03-16"),
        ("4, 11 or 18 July", "2025-07-04 2025-07-11 2025-07-18"),
        ("jul 4, 11 & 18", "2025-07-04 2025-07-11 2025-07-18"),
        ("Fri 4 - Sun 6 July", "2025-07-04 2025-07-06"),
        ("30 December to 2 January 2021", "2020-12-30 2021-01-02"),
        ("from 6/20 to 7/15", "2025-06-20 2025-07-15"),
        ("en-GB> 14/03/2020-16/03/2020", "2020-03-14 2020-03-16"),
        ("de> 4.7., 11.7. und 18.7.", "2025-07-04 2025-07-11 2025-07-18"),
        ("de> 4.-6.7.2020", "2020-07-04 2020-07-06"),
        ("es-ES> del 4 al 6 de julio", "2025-07-04 2025-07-06"),
        ("fr> les 1er et 2 juillet", "2025-07-01 2025-07-02"),
        ("pt-BR> dias 4, 5 e 6 de julho", "2025-07-04 2025-07-05 2025-07-06"),
        ("ru> с 4 по 6 июля 2020 года", "2020-07-04 2020-07-06"),
        ("ja> 2020年7月4日〜6日", "2020-07-04 2020-07-06"),
        ("both 13 and 20 march work", "2026-03-13|2025-03-13 2026-03-20|2025-03-20"),
        ("see page 3, 12 July", "2025-07-12"),
        ("July 5, 10-12 in the hall", "2025-07-05"),
        ("July 5 and 12 others", "2025-07-05"),
        ("Week 1 - 11 July", "2025-07-11"),
    ],
)
def test_ranges_and_lists_give_all_their_dates(found, text, expected):
    assert found(text) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("jul 30 suits me", "2025-07-30"),
        ("may 30 was fun", "2025-05-30"),
        ("it costs 1500, and I'm off after July 6", "2025-07-06"),
        ("forecast for Tue 8 July", "2025-07-08"),
        ("two days after the June 2 storm", "2025-06-02"),
        ("sales for the quarter ended March 31 fell from a year earlier", "2025-03-31"),
        ("the weekend of July 5", "2025-07-05"),
        ("release 2020-03-05", "2020-03-05"),
        ("we met 3 days ago", "2025-06-08"),
        ("they said 20 may have drowned", ""),
        ("our new single, 7/18!", "2025-07-18"),
        ("scored 7/18 from the line", ""),
        ("5 listopada", ""),
        ("pl> 5 listopada 2020", "2020-11-05"),
        ("by the end of May the Second Fleet had sailed", ""),
    ],
)
def test_other_words_do_not_hide_a_plain_date(found, text, expected):
    assert found(text) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("# Plans for 2027\n- 12 March\n- 2 June", "2027-03-12 2027-06-02"),
        ("2026 season: Nov 20, Dec 11, Jan 15", "2026-11-20 2026-12-11 2027-01-15"),
        ("It began on 23 December 1969. The town fell on 9 January.", "1969-12-23 1970-01-09"),
        ("In March 1947 they won. By late 1948 they had lost. They left on June 2.", "1948-06-02"),
        ("de> 1989 fiel die Mauer am 9. November", "1989-11-09"),
        ("ja> 2027年の予定\n3月12日", "2027-03-12"),
        # The year may be, or is, about something else.
        ("He was jailed on 3 March 2019. He was freed on June 2.", "2019-03-03 2019-06-02|2025-06-02"),
        ("The firm, which was founded in 1985, closed on June 2.", "2025-06-02"),
        ("I joined in March 2019. The party is on July 8.", "2025-07-08"),
        # A weekday, then the tense, then nearness.
        ("Sat 6 Dec", "2025-12-06"),
        ("Fri 6 Dec", "2024-12-06"),
        ("we broke up on July 14", "2024-07-14"),
        ("the vote will be on 9 April and the count on 10 April", "2026-04-09 2026-04-10"),
        ("it was postponed until July 14", "2025-07-14"),
        ("he fell ill on June 1", "2025-06-01"),
        ("he is accused of robbing it on August 3", "2024-08-03"),
        ("it has been shut since the September 20 fire", "2024-09-20"),
        ("he died June 2. A vote will be held August 1", "2025-06-02 2025-08-01"),
        ("the trial is set for March 3", "2026-03-03"),
        ("They met on June 2. The feud began in May 1980.", "2025-06-02"),
        ("last July 14", "2024-07-14"),
        ("she was born on Feb 29", "2024-02-29"),
        ("de> wir haben am 3. Juli geheiratet", "2024-07-03"),
        ("de> we broke up on July 14", "2024-07-14"),
        ("es-ES> el examen fue el 2 de julio", "2024-07-02"),
        ("fr> j'ai déménagé le 3 juillet", "2024-07-03"),
        ("pt-BR> o show vai ser 12 de março", "2026-03-12"),
        ("ru> мы переехали 3 июля", "2024-07-03"),
        ("ja> 7月3日に引っ越しました", "2024-07-03"),
        ("June 2", "2025-06-02"),
        ("October 1", "2025-10-01"),
        # It is really open.
        ("December 5 or 6?", "2025-12-05|2024-12-05 2025-12-06|2024-12-06"),
        ("school closed on June 12", "2024-06-12|2025-06-12"),
        ("I bought a gift for the party on July 14", "2024-07-14|2025-07-14"),
    ],
)
def test_the_year_belongs_to_the_message(found, text, expected):
    assert found(text) == expected


@pytest.mark.parametrize(
    ("text", "note"),
    [
        ("In 1969 they landed on July 20", "I took the year from the rest of the message."),
        ("July 20", "No year was given, so I took 2025."),
        ("December 5", "No year was given, so I took 2025 or 2024."),
        ("Thursday July 20", "The message says Thursday, which does not fit 20 July 2025."),
    ],
)
def test_a_note_says_what_was_assumed(context, text, note):
    (answer,) = find_dates(text, context())
    assert note in answer.notes


@pytest.mark.parametrize(
    ("text", "left_out"),
    [
        ("31 June 2020 or 1 July 2020", ["31 june 2020"]),
        ("maybe 12/25", ["12/25"]),
        ("two years later, on July 8", ["july 8"]),
        ("we met 3 years ago", ["3 years ago"]),
        ("we met two years ago on July 8, or a year ago today", []),
        ("add 1/2 cup to v1.2.10, and you may 1 shot it", []),
    ],
)
def test_what_looked_like_a_date_is_reported(context, text, left_out):
    assert search_message(text, context()).left_out == left_out


@pytest.mark.parametrize(("count", "stopped"), [(10, False), (11, True), (31, True)])
def test_stopping_is_reported(context, count, stopped):
    result = search_message(", ".join(f"July {day + 1}" for day in range(count)), context())
    assert (len(result.dates), result.stopped) == (10, stopped)


@pytest.mark.parametrize("filler", ["word " * 800, "7 " * 300, "字" * 2000, "ﷺ" * 100], ids=len)
def test_a_message_too_long_to_read_is_reported(context, filler):
    result = search_message(f"1 May 2020 was a very nice day. {filler} 2 May 2020", context())
    assert (len(result.dates), result.stopped) == (1, True)


def test_a_date_that_is_cut_in_two_is_not_read(context):
    text = "so " * 1330 + "5 May 1990"
    assert search_message(text + " or so", context()) == ([], ["5 may 1990"], True)
    assert search_message("so" + text, context()).dates == []


def test_a_message_packed_with_slow_dates_is_reported(context):
    result = search_message(", ".join(f"{day} days after Jul {day}" for day in range(2, 11)), context())
    assert result.stopped
    assert 0 < len(result.dates) < 9


@pytest.mark.parametrize(
    "text",
    [
        " ".join(f"on 7/{day}" for day in range(13, 23)),
        " ".join(f"{day}/3/2020" for day in range(13, 23)),
        " ".join(f"<t:160{day}00000>" for day in range(13, 23)),
        "、".join(f"2020年3月{day}日" for day in range(13, 23)),
    ],
)
def test_ten_ordinary_dates_are_all_read(context, text):
    result = search_message(text, context())
    assert (len(result.dates), result.stopped) == (10, False)


@pytest.mark.parametrize("language", word_lists())
def test_every_word_list_is_a_known_one_and_matches_no_empty_text(language):
    for kind in word_lists()[language]:
        assert not word_pattern(language, kind).search(" ")


def test_the_released_helpers_still_answer():
    def sentence(text):
        (only,) = sentences_of(text, "en")
        return only

    assert year_elsewhere(sentence("in 1969 they landed on July 20"), 3, 5) == "1969"
    assert year_elsewhere(sentence("3 March to 9 April 2019"), 0, 2) == "2019"
    assert year_elsewhere(sentence("July 20, back in 1969"), 0, 2) is None
    assert year_elsewhere(sentence("July 20"), 0, 2) == ""
    assert widened(sentence("3 days after July 20"), 3, 5, relative=False, yearless=True) == (0, 5)
    assert is_in_untold_year(sentence("July 20 that year"), 0, 2)
    assert tense_before(sentence("was July 20"), 1) == "was "


PIECES = (
    "1|5|12|29|31|00|92|800|1500|2020|'76|5th|1.|5.1.|3/4|Jan|may|Feb|mai|марта|3月|5日|年|of|in|on|the|to|and|-|,|.|:"
    "|\n|Fri|last|next|year|days|ago|after|from|today|Easter|BC|Julian|was|will|<t:0>|de|vor|第|の"
)


@settings(max_examples=400, derandomize=True, deadline=None, database=None)
@given(
    st.lists(st.sampled_from(PIECES.split("|")), max_size=10),
    st.sampled_from([" ", ""]),
    st.sampled_from(["en-US", "de", "es-ES", "ja", "ru", "hu"]),
)
def test_any_jumble_of_date_words_is_survived(context, pieces, space, locale):
    assert all(answer.readings for answer in find_dates(space.join(pieces), context(locale)))
