"""A chat message as sentences of tokens. In prose each word gets one meaning, and most get none."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

from core.reading.arranging import joined_in_english
from core.reading.cleaning import clean, fold
from core.reading.surroundings import without_times
from core.reading.tokens import COUNTS, Cue, Kind, Meaning, Token, shape_of
from core.reading.words.english import FALSE_FRIENDS
from core.reading.words.lexicon import Atom, Lexicon, Word, atoms_of, languages_with, lexicon_of

_LONGEST_MESSAGE = 4000
_SHORTEST_TYPO = 5
_LANGUAGES_COMPARED = 2
_BREAK = "¦"

_NOT_PROSE = re.compile(r"\b(?:https?://|www\.)\S+|<(?!t:)[@#:a/][^<>\s]*>|(?<!\S)[^\s@]+@\w\S*")
_SENTENCE_END = re.compile(r"\n|[。！？]|[!?;]\s|(?<=[a-zA-Z]{5})\.\s|(?<=\bMay)\.\s|(?<=\bJu[nl][ey])\.\s")
_CAPITALISED = re.compile(r"\b[A-Z][a-zA-Z]{2,4}\b")
# Their numbers are syllables of countless other words.
_RUN_TOGETHER = re.compile("[\u0e00-\u0e7f\uac00-\ud7a3]")
_HAN_AND_BEYOND = "\u2e80"
_MARKS = (Kind.YEAR_MARK, Kind.MONTH_MARK, Kind.DAY_MARK)
_FOREIGN_KINDS = (Kind.MONTH, *_MARKS, Kind.OF, Kind.SUFFIX)
_UNITS = {Kind.DAYS, Kind.WEEKS, Kind.MONTHS, Kind.YEARS}
_ENGLISH_UNITS = ("day", "week", "fortnight", "month", "year")
_SPELLED = (Kind.NUMBER_WORD, Kind.HAN_NUMERAL)
_ALSO_WORDS = ("sat", "sun", "wed", "so", "do", "to", "man", "ma", "segunda", "quarta", "quinta", "sexta")


def _kinds(word: Word) -> set[Kind]:
    return {token.kind for token in word}


def _borrowed(token: Token, after_number: bool) -> Iterator[tuple[str, Token]]:
    """What a word unknown here could be in a date of another language."""
    for language in languages_with(token.text):
        for kind, value in lexicon_of(language).own.get(token.text, ()):
            misplaced = kind is Kind.SUFFIX and (token.gap or not after_number)
            if (
                kind in _FOREIGN_KINDS
                and not misplaced
                and not (kind is Kind.MONTH and token.text in FALSE_FRIENDS)
            ):
                yield language, token._replace(kind=kind, value=value)


def _unread(words: Iterable[Word]) -> int:
    return sum(word[0].kind is Kind.UNKNOWN for word in words)


def _language_of_dates(atoms: Sequence[Atom], words: Sequence[Word]) -> str | None:
    """If a foreign month stands near a number: of the languages that have it, the one that fits best."""
    unknown = [(at, word[0]) for at, word in enumerate(words) if word[0].kind is Kind.UNKNOWN]
    languages = {
        language
        for at, token in unknown
        if any(word[0].kind in COUNTS for word in words[max(0, at - 2) : at + 2])
        for language, meaning in _borrowed(token, True)
        if meaning.kind in (Kind.MONTH, Kind.MONTH_MARK)
    }
    if not languages:
        return None
    known = Counter(language for _, token in unknown for language in languages_with(token.text))
    likeliest = sorted(sorted(languages), key=known.__getitem__, reverse=True)[:_LANGUAGES_COMPARED]
    return min(likeliest, key=lambda language: _unread(lexicon_of(language).words(atoms)))


def _likeliest(word: Word, before: Kind, following: Word) -> Token:
    """The first meaning that suits the word's neighbours."""
    after_number = before in (*COUNTS, Kind.SUFFIX, Kind.HAN_NUMERAL)
    if word[0].kind is Kind.UNKNOWN:
        return next((token for _, token in _borrowed(word[0], after_number)), word[0])
    if len(word) == 1:
        return word[0]
    if following and following[0].text in _ENGLISH_UNITS and Kind.ARTICLE in _kinds(word):
        return next(token for token in word if token.kind is Kind.ARTICLE)
    # 15日前 is as likely "by the 15th" as "15 days ago".
    counts = _kinds(following) & {Kind.BEYOND, Kind.AGO} and word[0].text < _HAN_AND_BEYOND
    wanted = _UNITS if counts else {Kind.BEYOND} if before in _UNITS else set()
    suitable = [
        token
        for token in word
        if token.kind is not Kind.ROMAN_MONTH
        and (token.kind is not Kind.SUFFIX or (after_number and " " not in token.gap))
        and (token.kind not in _MARKS or after_number or token.text >= _HAN_AND_BEYOND)
        and (token.kind not in _UNITS or after_number or counts or Kind.DAY_WORD not in _kinds(word))
    ]
    return next((token for token in suitable if token.kind in wanted), (suitable or word)[0])


def _without_false_months(words: list[Word]) -> list[Word]:
    """In "mar 27 ene" the first word is a Tuesday."""
    for at, word in enumerate(words):
        if len(word) > 1 and {Kind.MONTH, Kind.WEEKDAY} <= _kinds(word):
            ahead = [_kinds(later) for later in words[at + 1 : at + 4] if Kind.OF not in _kinds(later)]
            if ahead[1:] and Kind.NUMBER in ahead[0] and Kind.MONTH in ahead[1]:
                words[at] = tuple(token for token in word if token.kind is Kind.WEEKDAY)
    return words


class Sentence:
    """`cues` has what each word such as "born" says, by where the word starts."""

    def __init__(self, text: str, language: str, capitalised: set[str]) -> None:
        self.text = text
        self.capitalised = capitalised
        self.cues: dict[int, Cue] = {}
        self.lexicon: Lexicon = lexicon_of(language)
        atoms = atoms_of(text)
        words = list(self.lexicon.words(atoms))
        if other := _language_of_dates(atoms, words):
            self.lexicon = lexicon_of(other)
            words = list(self.lexicon.words(atoms))
        self.language = self.lexicon.file.code
        words = _without_false_months(words)
        tokens: list[Token] = []
        for word, following in zip(words, [*words[1:], ()], strict=False):
            before = tokens[-1].kind if tokens else Kind.UNKNOWN
            tokens.append(self._in_prose(_likeliest(word, before, following), before, following))
        self.tokens = joined_in_english(tokens, self.lexicon)
        self.shape = shape_of(self.tokens)

    def _is_other_word(self, token: Token, following: Word) -> bool:
        if token.kind is Kind.WEEKDAY:
            clipped = self.language != "en" and token.text.isascii() and len(token.text) <= 3  # ce jeu
            return (clipped or token.text in _ALSO_WORDS) and token.text not in self.capitalised
        if token.kind in _SPELLED and self.language != "en":
            article = token.kind is Kind.NUMBER_WORD and token.value == 1 and not _kinds(following) & _UNITS
            is_english = Meaning(Kind.FILLER) in lexicon_of("en").own.get(token.text, ())  # Turkish "on"
            before_month = is_english and bool(following) and following[0].text in lexicon_of("en").months
            return article or before_month or bool(_RUN_TOGETHER.match(token.text))
        if token.kind is Kind.LOCAL_ERA and token.text.isascii():  # H31, but not the h of "5 h"
            return not self.text[token.end : token.end + 1].isdigit()
        return token.kind is Kind.NEAR_WEEK and len(token.text) == 1  # 上 also ends many words

    def _in_prose(self, token: Token, before: Kind, following: Word) -> Token:
        if token.kind is Kind.CHAT:
            self.cues[token.start] = Cue(token.value)
        if token.kind is Kind.CHAT or self._is_other_word(token, following):
            return token._replace(kind=Kind.UNKNOWN)
        beside_number = before in (*COUNTS, Kind.SUFFIX) or self.text[token.end + 1 : token.end + 2].isdigit()
        may_be_typo = token.kind is Kind.UNKNOWN and beside_number and len(token.text) >= _SHORTEST_TYPO
        month = may_be_typo and self.lexicon.misspelled_month(token.text)
        return token._replace(kind=Kind.MONTH, value=month) if month else token

    def words(self, start: int, end: int) -> str:
        """The text of these tokens, which may have been put in another order."""
        tokens = self.tokens[start:end]
        return self.text[min(token.start for token in tokens) : max(token.end for token in tokens)]


def sentences_of(message: str, language: str) -> Iterator[Sentence]:
    text = _SENTENCE_END.sub(f" {_BREAK} ", _NOT_PROSE.sub(f" {_BREAK} ", message[:_LONGEST_MESSAGE]))
    capitalised = set(map(fold, _CAPITALISED.findall(text)))
    for sentence in without_times(clean(text)[: 2 * _LONGEST_MESSAGE]).split(_BREAK):
        yield Sentence(sentence.strip(), language, capitalised)
