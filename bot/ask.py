"""`weekday-bot ask`: answers in the terminal. Loads neither discord.py nor SQLAlchemy."""

import json
from collections.abc import Iterable
from typing import Any

from bot.step_wording import step_text, verdict_text
from bot.wording import reading_label
from core.methods import Working, work_out
from core.reading import Context, Reading, read
from core.refusals import Refusal


def answer_all(texts: Iterable[str], context: Context, *, method: str, working: bool, as_json: bool) -> int:
    """Print an answer for each text. Returns the exit status: 1 if any was refused."""
    status = 0
    for text in texts:
        try:
            understanding = read(text, context)
        except Refusal as refusal:
            status = 1
            error = {"code": refusal.code, "message": str(refusal)}
            refused = {"input": text, "error": error, "notes": [], "readings": []}
            print(json.dumps(refused) if as_json else refusal, flush=True)
            continue
        answers = [(reading, work_out(reading.date, method)) for reading in understanding.readings]
        if as_json:
            readings = [_reading_json(*answer, working) for answer in answers]
            output = json.dumps(
                {"input": text, "error": None, "notes": understanding.notes, "readings": readings}
            )
        else:
            lines = []
            for reading, worked in answers:
                label = reading_label(reading, understanding, context.calendar)
                lines.append(f"{worked.weekday}, {reading.date}" + (f" ({label})" if label else ""))
                if working:
                    lines += _working_lines(worked)
            output = "\n".join([*lines, *(f"Note: {note}" for note in understanding.notes)])
        print(output, flush=True)
    return status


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
    lines = [f"  {step_text(step)}" + (f"  ({step.why})" if step.why else "") for step in worked.steps]
    return [*lines, f"  {verdict_text(worked)}"]
