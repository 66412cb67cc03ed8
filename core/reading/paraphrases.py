"""English idioms, put in words that the rules know."""

import re

_PLAINER = {
    r"(?:half a|a half|half)[ -]year": "6 months",
    r"years? and a half|and a half years?": "years 6 months",
    r"the eve of|(?<!day )(?:night|evening|afternoon|morning) before": "day before",
    r"(?<!day )(?:evening|afternoon|morning) after": "day after",
}
_IDIOM = re.compile(rf"\b(?:{'|'.join(f'({idiom})' for idiom in _PLAINER)})\b")


def paraphrased(text: str) -> str:
    """Cleaned text with its idioms replaced.

    >>> paraphrased("two and a half years ago")
    'two years 6 months ago'
    """
    return _IDIOM.sub(lambda match: list(_PLAINER.values())[(match.lastindex or 1) - 1], text)
