ANSWERS = {
    "plain": "20 July 1969",
    "two days": "next Friday",
    "two calendars": "14 October 1066",
    "notes": "Friday 3 Agust 61",
    "holiday": "the day after Thanksgiving 2030",
    "feast": "Eid al-Fitr 2030",
    "days until": "days until Christmas",
    "days between": "days between 1 May 2020 and 4 July 2021",
    "next on a weekday": "when is Christmas next on a Sunday",
    "thirteenths": "Friday the 13ths in 2026",
    "age": "how old is someone born 29 February 2000",
    "repeat": "every second Tuesday",
    "range": "February 3-5",
    "weekend": "next weekend",
    "leap year": "is 2100 a leap year",
    "working days": "10 working days after 1 March 2027",
    "time zones": "9 January 9pm PST in Tokyo",
    "old style": "10 February 1720",
    "years that fit": "Tuesday 14 March 184?",
    "other calendar": "lunar 15 August 2027",
    "strange word": "pizza on Friday",
    "no such day": "30 February 2023",
    "no day": "August 1914",
    "event": "the moon landing",
}


async def visit(tour):
    world = tour.world
    for name, date in ANSWERS.items():
        await tour.see(f"weekday {name}", await tour.slash("weekday", date=date))
    await tour.see("weekday with working", await tour.slash("weekday", date="20 July 1969", working=True))
    for typed in ("", "14 October 1066", "31 April"):
        await tour.you.autocomplete(world.channel, "weekday", "date", typed)
    for name, text in (("dates", "1969-07-20, 1066-10-14, <t:0>"), ("no dates", "🎂")):
        message = await world.bob.send(world.channel, text)
        await tour.see(
            f"message with {name}", await tour.you.context_menu(world.channel, "What day was that?", message)
        )
