"""Python that was written against a release still imports, and its calls still fit."""

from itertools import takewhile

import pytest

from tests.released.list_names import find, parameters
from tests.released.releases import RELEASES


def calls_still_fit(old, new):
    def positional(taken):
        return [name.rstrip("=") for name in takewhile(lambda name: not name.startswith("*"), taken)]

    kept = all(name == "*" or name in new or f"{name}=" in new for name in old)
    added_are_optional = all(name in old or name.endswith("=") or name.startswith("*") for name in new)
    return kept and added_are_optional and positional(new)[: len(positional(old))] == positional(old)


def fault_of(line):
    """A line is a module alone, or a module and one of its names."""
    module, _, described = line.partition(" ")
    name, called, old = described.removesuffix(")").partition("(")
    try:
        new = parameters(find(module, name))
    except (ImportError, AttributeError):
        return f"{line} is gone"
    if called and (new is None or not calls_still_fit(old.split(", ") if old else [], new)):
        return f"{line} now takes {new}"
    return None


@pytest.mark.parametrize("release", RELEASES, ids=str)
def test_every_released_name_is_there_with_its_parameters(release):
    faults = [fault for line in release.read("names.txt").splitlines() if (fault := fault_of(line))]
    assert not faults, "\n".join(faults)


@pytest.mark.parametrize("new", ["b= a * c=", "a b * c=", "a b= * c= d", "a d= b= * c=", "a b=", "a * b= c="])
def test_a_change_that_breaks_a_call_is_noticed(new):
    old = ["a", "b=", "*", "c="]
    assert calls_still_fit(old, ["a=", "b=", "d=", "*", "e=", "c="])
    assert not calls_still_fit(old, new.split())
