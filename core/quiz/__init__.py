"""The rules of the game in all its modes. Moments are Unix milliseconds; days are `Date.day_number`s."""

from core.quiz.drills import Drill
from core.quiz.game import Answer, Game, Mode
from core.quiz.spans import CLASSIC_SPAN, Span

__all__ = ["CLASSIC_SPAN", "Answer", "Drill", "Game", "Mode", "Span"]
