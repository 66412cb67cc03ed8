"""Every module of a release still imports at the path that it had."""

from importlib import import_module

import pytest

from bot.moved import EXPORTED, MOVED


@pytest.mark.parametrize("old", MOVED)
def test_a_moved_module_is_the_same_at_both_paths(old):
    assert import_module(old) is import_module(MOVED[old])
    assert all(hasattr(import_module(old), name) for name in EXPORTED.get(old, ()))
