"""A word that stands for an English phrase or for a holiday, as the tokens that the rules know."""

import functools

from core.reading.tokens import Kind, Token
from core.reading.words.lexicon import Lexicon, atoms_of, lexicon_of, readable


@functools.cache
def english_tokens(phrase: str) -> tuple[Token, ...]:
    return tuple(readable(word)[0] for word in lexicon_of("en").words(atoms_of(phrase.lower())))


def expanded(token: Token, lexicon: Lexicon) -> list[Token]:
    file = lexicon.file
    if token.kind in (Kind.PHRASE, Kind.QUESTION_PHRASE):
        # A phrase of English itself, such as "how long", can come through any language's lexicon.
        own = (token.kind, token.value) in lexicon.spoken.own.get(token.text, ())
        first, *others = english_tokens((file if own else lexicon_of("en").file).phrases[token.value])
        return [token._replace(kind=first.kind, value=first.value, text=first.text)] + [
            other._replace(start=token.start, end=token.end) for other in others
        ]
    if token.kind is Kind.PUBLIC_HOLIDAY:
        return [token._replace(kind=Kind.HOLIDAY, value=-1 - token.value, language=file.code)]
    own = Kind.LOCAL_HOLIDAY in dict(lexicon.spoken.own.get(token.text, ()))
    return [token._replace(kind=Kind.HOLIDAY, language=file.code if own else "en")]
