"""`python -m slow_motion FACTOR ARGUMENTS`: runs the bot with its database deadlines multiplied."""

import sys
from functools import partial

from bot.cli import main
from bot.kit.connection import gateway
from bot.store.admin import opening
from bot.store.engine import database

factor = float(sys.argv[1])
gateway._DATABASE_SECONDS *= factor
opening.Store = partial(database.Store, patience=database._PATIENCE_SECONDS * factor)
sys.exit(main(sys.argv[2:]))
