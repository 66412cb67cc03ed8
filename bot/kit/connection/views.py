"""Components that are already JSON, in the shape that discord.py expects of a view."""

from typing import Any

Component = dict[str, Any]


class Components:
    """What discord.py needs of a view. Presses are routed by `custom_id`, so nothing has to be kept."""

    __discord_ui_view__ = True
    timeout = None

    def __init__(self, components: list[Component], *, is_card: bool) -> None:
        self._components = components
        self._is_card = is_card

    def to_components(self) -> list[Component]:
        return self._components

    def has_components_v2(self) -> bool:
        return self._is_card

    def is_finished(self) -> bool:
        return True

    def is_dispatchable(self) -> bool:
        return False
