"""Keeps released import paths working: a module that has moved is the same module at its old path."""

import sys
from importlib import import_module
from importlib.machinery import ModuleSpec
from types import ModuleType

# Each row is an old package under `bot`, the new one, and the modules. A renamed module is written old=new.
_MOVES = (
    ("", "host", "ask check config demo environment forget health heap login logs process"),
    ("", "kit.screens", "wording step_wording=wording"),
    ("check", "host.check", "application channels report"),
    ("demo", "host.demo", "players"),
    ("kit", "kit.connection", "callbacks gateway sync threads=requests translator"),
    ("kit", "kit.games", "fair_play questions"),
    ("kit", "kit.screens", "cards host_links levels picture_replies pictures replies text voice"),
    ("features.quiz", "kit.games", "holds=fair_play pad review sharing"),
    ("features.quiz", "features.daily", "daily=command uptime"),
    ("features.quiz", "features.practice", "practice=command"),
    ("features.quiz", "features.sprint", "sprint=command rules sheet"),
    ("features.quiz", "features.race", "race=command race_cards=cards race_channel=channel"),
    ("features.quiz", "features.race", "race_presses=presses race_rounds=rounds"),
    ("features.setup", "features", "hello"),
    ("features.setup", "features.post", "post=composing posting=sending editing recovery"),
    ("features.setup", "kit", "checks=channel_checks workers=live_cards"),
    ("features.setup", "store.posts", "schedule"),
    ("store", "store.admin", "migrate opening remedies sqlite_files survey transfer urls"),
    ("store", "store.engine", "batches database drivers statements workers"),
    ("store", "store.people", "idle marks members mirror privacy reminders settings"),
    ("store", "store.play", "boards course daily entries facts games presses races results stats streaks"),
    ("store", "store.posts", "edits servers summaries"),
)
MOVED = {
    ".".join(filter(None, ("bot", old, name.split("=")[0]))): f"bot.{new}.{name.split('=')[-1]}"
    for old, new, names in _MOVES
    for name in names.split()
}
# Names that a module had at its old path and has no longer, and where each is now.
EXPORTED = {
    "bot.features.quiz.pad": {"rng": ("bot.kit.games.questions", "rng")},
    "bot.kit.cards": {"Kind": ("bot.kit.screens.cards", "CardKind")},
    "bot.store.drivers": {"parse_url": ("bot.store.admin.urls", "parse_url")},
    "bot.store.boards": {
        "Seat": ("bot.store.people.members", "Membership"),
        "take_seat": ("bot.store.people.members", "record_member"),
    },
}


class MovedModules:
    """An import hook that answers an old path with the module at the new one."""

    def find_spec(self, name: str, _path: object, _target: object = None, /) -> ModuleSpec | None:
        return ModuleSpec(name, self) if name in MOVED else None  # type: ignore[arg-type]

    def create_module(self, _spec: ModuleSpec) -> None:
        return None

    def exec_module(self, placeholder: ModuleType) -> None:
        old_path = placeholder.__name__
        module = sys.modules[old_path] = import_module(MOVED[old_path])
        for name, (home, new_name) in EXPORTED.get(old_path, {}).items():
            setattr(module, name, getattr(import_module(home), new_name))
