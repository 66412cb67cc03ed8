"""Daily runs put straight into the store. They take no time, and work in any language."""

from dataclasses import replace

from bot.store.engine.together import alone
from bot.store.play import daily
from bot.store.play.recording import Presser, record
from core.quiz.divisions import Division


def open_run(connection, user_id, at, zone, membership, zones=(), division=Division.CLASSIC):
    return alone(connection, daily.open_run, daily.Opening(user_id, at, zone, membership, zones, division))


def save_answer(connection, after, answer, zones=()):
    """Takes what `play` gives. The run as stored, or None if another press came first."""
    presser = Presser(after.user_id, None, zones, answer.at)
    return alone(connection, record, presser, replace(after, position=answer.position), after, [answer])
