"""Write names.txt: the Python names that 5507748 promised, each with its parameters.

In a checkout of that commit: PYTHONPATH=. python PATH/TO/list_names.py
"""

import ast
import dataclasses
import enum
import importlib
import inspect
import pkgutil
from pathlib import Path

import core

NAMES = Path(__file__).with_name("names.txt")
# What `bot` exported, or its manual and entry point named.
IN_BOT = {
    "bot.cli": ["main"],
    "bot.errors": ["UserError"],
    "bot.kit.actions": ["Action"],
    "bot.kit.client": ["WeekdayBot.handle", "WeekdayBot.run_due"],
    "bot.kit.links": [
        "PickWorking",
        "PlayDaily",
        "ShowBoard",
        "ShowCalendar",
        "ShowWorking",
        "StartPractice",
    ],
    "bot.store": ["Store", "StoreUnavailable", "open_store"],
}


def find(module, name):
    """A dataclass's field without a default is no attribute of its class, so it stands for itself."""
    found = importlib.import_module(module)
    for part in name.split("."):
        fields = getattr(found, "__dataclass_fields__", {})
        found = fields[part] if part in fields else getattr(found, part)
    return found


def parameters(thing):
    """Such as ["year", "month=", "*", "strict="]. None for a value, an enum or a plain exception."""
    if isinstance(thing, enum.EnumType) or not (inspect.isroutine(thing) or inspect.isclass(thing)):
        return None
    try:
        signature = inspect.signature(thing)
    except ValueError:
        return None
    written = []
    for each in signature.parameters.values():
        if each.kind is each.KEYWORD_ONLY and not any(name.startswith("*") for name in written):
            written.append("*")
        stars = {each.VAR_POSITIONAL: "*", each.VAR_KEYWORD: "**"}.get(each.kind, "")
        written.append(stars + each.name + ("" if each.default is each.empty else "="))
    return written


def _defined_in(module):
    yield from getattr(module, "__all__", ())
    for statement in ast.parse(inspect.getsource(module)).body:
        if isinstance(statement, ast.FunctionDef | ast.ClassDef):
            yield statement.name
        elif isinstance(statement, ast.Assign | ast.AnnAssign):
            for node in ast.walk(statement):
                if (
                    isinstance(node, ast.Name)
                    and isinstance(node.ctx, ast.Store)
                    and hasattr(module, node.id)
                ):
                    yield node.id


def _members(thing, module):
    """A class's own, listed once: where it is defined, or for `bot` where it is exported."""
    if inspect.isclass(thing) and (thing.__module__ == module or module in IN_BOT):
        yield from getattr(thing, "__members__", ())
        yield from vars(thing)
        yield from (
            (field.name for field in dataclasses.fields(thing)) if dataclasses.is_dataclass(thing) else ()
        )


def _lines():
    modules = [each.name for each in pkgutil.walk_packages(core.__path__, "core.")]
    promised = {module: _defined_in(importlib.import_module(module)) for module in modules} | IN_BOT
    for module, names in promised.items():
        for outer in names:
            for name in (outer, *(f"{outer}.{member}" for member in _members(find(module, outer), module))):
                if not any(part.startswith("_") for part in name.split(".")):
                    taken = parameters(find(module, name))
                    yield " ".join([module, name if taken is None else f"{name}({', '.join(taken)})"]) + "\n"


if __name__ == "__main__":
    NAMES.write_text("".join(sorted(set(_lines()))), encoding="utf-8")
