"""The Discord bot and the command line."""

import sys

from bot.moved import MovedModules

sys.meta_path.insert(0, MovedModules())

__version__ = "0.2.0"
