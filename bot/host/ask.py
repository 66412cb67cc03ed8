"""`weekday-bot ask`: answers in the terminal. Loads neither discord.py nor SQLAlchemy."""

import datetime
import json
from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import Any

from bot.kit.screens.wording import reading_label, step_text, verdict_text
from bot.zones import today_in, zones_named
from core.messages import Capitalised, layout, message_of, msg
from core.methods import Working, work_out
from core.reading import Context, Reading, Understanding, read
from core.refusals import Refusal


def _voice(locale: str | None) -> Callable[[object], str]:
    if locale is None:
        return str
    from bot.language import language

    return language(locale).say


def _with_clock(context: Context) -> Context:
    """Knows places, and the time of day unless the question is asked as of some other day."""
    now = datetime.datetime.now(datetime.UTC)
    is_today = today_in(context.zone, now) == context.today
    return replace(
        context,
        now=context.now or (now if is_today else None),
        zones_named=context.zones_named or zones_named,
    )


def answer_all(
    texts: Iterable[str],
    context: Context,
    *,
    method: str,
    working: bool,
    as_json: bool,
    language: str | None = None,
) -> int:
    """Print an answer for each text. Returns the exit status: 1 if any was refused.

    `language` is one of Discord's locales. JSON is always in English.
    """
    say = _voice(None if as_json else language)
    status = 0
    context = _with_clock(context)
    for text in texts:
        try:
            understanding = read(text, context)
        except Refusal as refusal:
            status = 1
            error = {"code": refusal.code, "message": str(refusal)}
            refused = {"input": text, "error": error, "notes": [], "readings": []}
            print(json.dumps(refused) if as_json else say(message_of(refusal)), flush=True)
            continue
        answers = [(reading, work_out(reading.date, method)) for reading in understanding.readings]
        if as_json:
            output = json.dumps(_answer_json(text, understanding, answers, working))
        else:
            question = understanding.question
            lines: list[object] = [Capitalised(question.answer)] if question else []
            for reading, worked in answers:
                label = reading_label(reading, understanding, understanding.calendar or context.calendar)
                day = layout("{}, {}", Capitalised(worked.weekday), reading.date)
                lines.append(layout("{} ({})", day, label) if label else day)
                if working:
                    lines += _working_lines(worked)
            lines += [msg("Note: {note}", note=note) for note in understanding.notes]
            output = "\n".join(map(say, lines))
        print(output, flush=True)
    return status


def _answer_json(
    text: str, understanding: Understanding, answers: list[tuple[Reading, Working]], with_working: bool
) -> dict[str, Any]:
    readings = [_reading_json(*answer, with_working) for answer in answers]
    fields: dict[str, Any] = {
        "input": text,
        "error": None,
        "notes": understanding.notes,
        "readings": readings,
    }
    if question := understanding.question:
        fields["question"] = {"asked": question.asked.value, "answer": question.answer}
        if question.days:
            fields["question"]["days"] = question.days
    return fields


def _reading_json(reading: Reading, worked: Working, with_working: bool) -> dict[str, Any]:
    fields: dict[str, Any] = {
        "date": reading.date.isoformat(),
        "calendar": reading.date.calendar.value,
        "weekday": str(worked.weekday),
    }
    if reading.label:
        fields["label"] = reading.label
    if with_working:
        steps = [
            {"label": step.label, "detail": step.detail, "value": step.value}
            | ({"why": step.why} if step.why else {})
            for step in worked.steps
        ]
        fields["working"] = {"method": worked.method.key, "steps": steps}
    return fields


def _working_lines(worked: Working) -> list[str]:
    lines = [layout("  {}  ({})" if step.why else "  {}", step_text(step), step.why) for step in worked.steps]
    return [*lines, layout("  {}", verdict_text(worked))]
