"""Text to dates: small named rules around dateutil. What is not understood is refused, never skipped.

`reader` takes a date through these stages, in order:

1. `ordinary`: the commonest forms are read at once, in English by dateutil, and go on to stage 9.
2. `cleaning`: one case, plain digits, no accents or markdown.
3. `paraphrases`, `surroundings`: idioms and shorthand are reworded; a question and a time of day come off.
4. `vocabulary`: the words are looked up in `words`, which reads the files in `languages`. Each becomes
   one of the `tokens`, and stages 5 to 7 run for each combination of meanings until one fits. If none
   does, `explaining` says why.
5. `numerals`, `joining`: numbers are put together, and joined to their suffixes and eras.
6. `arranging`, `short_phrases`, `calendar_tags`: other languages are put in English words and order, and
   a calendar that the text names comes off.
7. `rules`: the first whose pattern covers every token gives the readings. They are written in terms of
   `grammar`, and share `years`, `periods`, `spans`, `sequences` and `complaints`.
8. `yearless`: a date that names no year is moved to the likeliest.
9. `old_style`: a note is added where the asker's country still kept the Julian calendar.

`everyday` is what this package offers as `read`. It runs the same stages with the rules for whole
questions too, then applies `picks` from the suggestions and the places and `clocks` of `elsewhere`.
`salvage` looks in a refused text for a date to offer.

`finder` looks for dates in a message, in the stages of `finding`, and reads each as a plain date.
`model` has what goes in and comes out.
"""

from core.reading.everyday import answer as read
from core.reading.finder import find_dates
from core.reading.model import Asked, Context, Order, Period, Question, Reading, Understanding
from core.reading.reader import MAX_LENGTH, exact_text, read_period
from core.reading.words.lexicon import warm_up

__all__ = [
    "MAX_LENGTH",
    "Asked",
    "Context",
    "Order",
    "Period",
    "Question",
    "Reading",
    "Understanding",
    "exact_text",
    "find_dates",
    "read",
    "read_period",
    "warm_up",
]
