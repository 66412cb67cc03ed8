"""Keeps real time out of the tests, so that a busy machine changes no result.

The bot has real deadlines, such as two seconds for the database. SimCord also moves its own clock on whenever
one of the bot's timers fires in real time, which would add to a player's time. A test that is about the
deadlines themselves is marked `real_time`.
"""

import asyncio
from functools import partial

import simcord
from simcord._dpy_internals import real_monotonic

from bot.kit import client
from bot.kit.connection import gateway
from bot.store import Store
from bot.store.admin import opening

# Only a test that is failing waits this long. It is within the time that SimCord is given to settle.
PATIENCE = 20
_schedule_timer = simcord.Env._schedule_timer


def _schedule_timeouts_late(env, timer, callback, arguments, context):
    """A sleep keeps its length. Any other timer is a timeout, which SimCord's clock still fires on time."""
    _schedule_timer(env, timer, callback, arguments, context)
    real = timer.real_handle
    is_sleep = callback is asyncio.futures._set_result_unless_cancelled
    if real and not is_sleep and real.when() < (late := real_monotonic() + PATIENCE):
        timer.real_handle = env._runtime.call_at(late, real._callback, context=context)
        real.cancel()


def keep_out(monkeypatch):
    monkeypatch.setattr(simcord.Env, "_schedule_timer", _schedule_timeouts_late)
    monkeypatch.setattr(opening, "Store", partial(Store, patience=PATIENCE))
    monkeypatch.setattr(gateway, "_DATABASE_SECONDS", PATIENCE)
    # Calls are paced by real time, and SimCord has no rate limit. The tests in process/ check the pacing.
    monkeypatch.setattr(client, "_CALLS_PER_SECOND", float("inf"))
