"""A walk through every screen, in any language. Each module here has a `visit(tour)` for one area.

The tests check what it sends, and `make screenshots` photographs it.
"""

import importlib
import pkgutil

from tests.world import controls

AREAS = sorted(module.name for module in pkgutil.iter_modules(__path__))


class Tour:
    """Controls are found by the start of their `custom_id`, since labels change with the language."""

    def __init__(self, world, locale, on_screen):
        self.world, self.locale, self._on_screen = world, locale, on_screen
        self.you = world.mod
        for player in (world.ann, world.bob, world.mod):
            world.speaks(player, locale)

    async def visit(self, area):
        await importlib.import_module(f"{__name__}.{area}").visit(self)

    async def see(self, name, page):
        """`page` is the result of a command or press, or a message. It is returned."""
        await self._on_screen(name, getattr(page, "response", page))
        return page

    async def slash(self, name, /, by=None, **options):
        return await self.world.slash(name, by=by or self.you, **options)

    async def press(self, page, start, by=None):
        return await (by or self.you).click(getattr(page, "response", page), custom_id=_find(page, start))

    async def pick(self, page, start, value, by=None):
        message = getattr(page, "response", page)
        return await (by or self.you).select(message, [value], custom_id=_find(page, start))


def _find(page, start):
    offered = [control.get("custom_id", "") for control in controls(page)]
    found = [custom_id for custom_id in offered if f"{custom_id}:".startswith(f"{start}:")]
    assert found, f"no {start} among {offered}"
    return found[0]
