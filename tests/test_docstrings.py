"""The examples in docstrings are true."""

import doctest
import importlib
import pkgutil

import core

MODULES = [module.name for module in pkgutil.walk_packages(core.__path__, "core.")] + ["bot.kit.screens.text"]


def test_examples():
    results = [doctest.testmod(importlib.import_module(name)) for name in MODULES]
    assert sum(result.attempted for result in results) > 0
    assert sum(result.failed for result in results) == 0
