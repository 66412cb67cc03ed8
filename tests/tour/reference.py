from bot.features.learn.courses import course
from core.methods import METHODS


async def visit(tour):
    page = await tour.press(await tour.slash("learn"), "lesson")
    for method in METHODS:
        page = await tour.pick(page, "course", method)
        for number in range(len(course(method))):
            if number:
                page = await tour.press(page, f"lesson:{method}:{number}")
            await tour.see(f"{method} {number + 1}", page)
