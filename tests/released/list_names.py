"""Write a release's names.txt: the Python names that it promised, each with its parameters.

With a checkout of that commit: PYTHONPATH=CHECKOUT python tests/released/list_names.py COMMIT
"""

import ast
import dataclasses
import enum
import importlib
import inspect
import pkgutil
import sys
from pathlib import Path

import bot
import core

# These promised every public name in `core`. A later release adds only what a package's `__all__` lists.
_PROMISED_ALL_OF_CORE = ("5507748", "6920ad2")
# What the manual and the entry point named in `bot`, besides what an `__all__` lists.
_NAMED_IN_BOT = {
    "bot.cli": ["main"],
    "bot.errors": ["UserError"],
    "bot.kit.actions": ["Action"],
    "bot.kit.client": ["WeekdayBot.handle", "WeekdayBot.run_due"],
    "bot.kit.links": [
        "OpenCourse",
        "OpenReminder",
        "PickWorking",
        "PlayDaily",
        "PlayDailyIn",
        "ShowBoard",
        "ShowCalendar",
        "ShowWorking",
        "StartPractice",
    ],
    "bot.kit.replies": ["Reply"],
    "bot.language.locales": ["TRANSLATED"],
}
# Importing one of these runs it.
_SCRIPTS = ("bot.__main__", "bot.store.migrations.env")


def find(module, name):
    """A dataclass's field without a default is no attribute of its class, so it stands for itself."""
    found = importlib.import_module(module)
    for part in name.split(".") if name else ():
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


def _exported_by(module):
    return getattr(module, "__all__", ())


def _defined_in(module):
    yield from _exported_by(module)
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
    if inspect.isclass(thing) and (thing.__module__ == module or module.startswith("bot")):
        yield from getattr(thing, "__members__", ())
        yield from vars(thing)
        yield from (
            (field.name for field in dataclasses.fields(thing)) if dataclasses.is_dataclass(thing) else ()
        )


def _modules(package):
    names = (each.name for each in pkgutil.walk_packages(package.__path__, f"{package.__name__}."))
    return {name: importlib.import_module(name) for name in names if name not in _SCRIPTS}


def _lines(commit):
    in_core = _defined_in if commit in _PROMISED_ALL_OF_CORE else _exported_by
    promised = {name: in_core(module) for name, module in _modules(core).items()}
    for name, module in _modules(bot).items():
        yield f"{name}\n"
        named = (each for each in _NAMED_IN_BOT.get(name, ()) if hasattr(module, each.partition(".")[0]))
        promised[name] = [*_exported_by(module), *named]
    for module, names in promised.items():
        for outer in names:
            for name in (outer, *(f"{outer}.{member}" for member in _members(find(module, outer), module))):
                if not any(part.startswith("_") for part in name.split(".")):
                    taken = parameters(find(module, name))
                    yield " ".join([module, name if taken is None else f"{name}({', '.join(taken)})"]) + "\n"


if __name__ == "__main__":
    names_file = Path(__file__).with_name(f"at_{sys.argv[1]}") / "names.txt"
    names_file.write_text("".join(sorted(set(_lines(sys.argv[1])))), encoding="utf-8")
