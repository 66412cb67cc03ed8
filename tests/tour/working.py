from core.methods import METHODS


async def visit(tour):
    for date in ("1883-01-31", "29 February 45 BC Julian"):
        page = await tour.press(await tour.slash("weekday", date=date), "working")
        for method in METHODS:
            page = await tour.pick(page, "method", method)
            if date == "1883-01-31" or method == "table":
                await tour.see(f"working {method}", page)
