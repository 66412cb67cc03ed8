MESSAGES = {
    "a heading": "2027:\n1. March 12\n2. April 2-3",
    "an open year": "July 4?",
    "a wrong weekday": "Monday, January 9",
    "one left out": "1666-09-02, 2020-06-31",
    "only unclear dates": "6/25, 6/26",
    "too many": ", ".join(f"2020-03-{day}" for day in range(10, 22)),
}


async def visit(tour):
    world = tour.world
    for name, text in MESSAGES.items():
        message = await world.bob.send(world.channel, text)
        await tour.see(name, await tour.you.context_menu(world.channel, "What day was that?", message))
