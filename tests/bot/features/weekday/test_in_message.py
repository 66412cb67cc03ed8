"""The message command's reply. The test server's messages are sent on 1 January 2026."""

from tests.world import controls, text


async def ask(world, said):
    message = await world.bob.send(world.channel, said)
    result = await world.ann.context_menu(world.channel, "What day was that?", message)
    assert result.ephemeral
    return result


async def test_a_list_shares_the_year_of_its_heading(world):
    result = await ask(world, "Plans for 2027\n1. March 12\n2. April 2-3")
    assert text(result).splitlines() == [
        "**Friday**, March 12, 2027",
        "**Friday**, April 2, 2027",
        "**Saturday**, April 3, 2027",
        "",
        "-# I took the year from the rest of the message.",
    ]


async def test_an_open_year_gives_both_and_the_working_of_either(world):
    result = await ask(world, "July 4?")
    assert text(result).startswith("**Saturday**, July 4, 2026\nor **Friday**, July 4, 2025\n")
    second = controls(result)[0]["options"][1]["value"]
    assert text(await world.ann.select(result.response, [second])).startswith("## Friday\nJuly 4, 2025")


async def test_it_says_what_it_left_out(world):
    assert "I left out “31 june 2020”" in text(await ask(world, "31 June 2020 or 1 July 2020"))
    assert "some dates that I can't be sure of" in text(await ask(world, "1 July 2020, 12/25 or 12/26"))
    assert "left out" not in text(await ask(world, "1 July 2020, with 1/2 cup of v1.2.3"))


async def test_an_unclear_date_alone_is_sent_to_weekday(world):
    reply = text(await ask(world, "how about 12/25"))
    assert "I left out “12/25”" in reply
    assert "/weekday" in reply


async def test_quoted_words_stay_text(world):
    assert "“31 june\\_2020”" in text(await ask(world, "31 June_2020"))


async def test_it_says_when_it_stopped_at_ten(world):
    days = [f"{day} March 2020" for day in range(1, 12)]
    assert "I stopped early" not in text(await ask(world, ", ".join(days[:10])))
    reply = text(await ask(world, ", ".join(days)))
    assert "I stopped early" in reply
    assert reply.count(", 2020") == 10


async def test_it_says_when_it_did_not_read_to_the_end(world):
    assert "I stopped early" in text(await ask(world, "7 " * 400 + "1 July 2020"))


async def test_a_date_before_the_switch_names_its_calendar(world):
    lines = text(await ask(world, "2 September 1666, 11 Feb 1731/32 and 14 September 1752")).splitlines()
    assert lines[:3] == [
        "**Thursday**, September 2, 1666 (Gregorian)",
        "**Friday**, February 11, 1732 (Julian)",
        "**Thursday**, September 14, 1752",
    ]


async def test_the_longest_reply_fits_and_still_says_that_it_stopped(world):
    world.speaks(world.ann, "ru")
    reply = text(await ask(world, ", ".join(f"{day} сентября 1700" for day in range(10, 22))))
    assert len(reply) <= 2000
    assert "не до конца" in reply
