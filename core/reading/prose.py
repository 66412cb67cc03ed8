"""A chat message as sentences of tokens. In prose each word gets one meaning, and most get none."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

from core.reading.arranging import joined_in_english
from core.reading.cleaning import clean, fold
from core.reading.finding.words import word_pattern
from core.reading.surroundings import without_times
from core.reading.tokens import COUNTS, Cue, Kind, Meaning, Token, shape_of
from core.reading.words.english import FALSE_FRIENDS
from core.reading.words.lexicon import Atom, Lexicon, Word, atoms_of, languages_with, lexicon_of

_LONGEST_MESSAGE = 4000
_SHORTEST_TYPO = 5
_LANGUAGES_COMPARED = 2
_GLANCE = 24
_BREAK = "¦"

_NOT_PROSE = re.compile(r"\b(?:https?://|www\.)\S+|<(?!t:)[@#:a/][^<>\s]*>|(?<!\S)[^\s@]+@\w\S*")
_SENTENCE_END = re.compile(
    r"\n|[。！？]|[!?;]\s|(?:(?<=[^\W\d]{5})|(?<=\bMay)|(?<=\bJu[nl][ey]))\.\s"
    r"|(?:(?<=[a-zа-я]{3})(?<!Sept)(?<!Tues)|(?<=\d{4})|(?<=[)\"]))\.\s(?=[A-ZА-Я])"
)
# Times that the reader leaves alone, as they could be years: "1800 UTC", "0930".
_MORE_TIMES = re.compile(
    r"\b(?:\d{4} ?- ?)?(?:(?:[01]\d|2[1-3])[0-5][05]|20[03]0) ?"
    r"(?:h|hrs|hours|z|utc|gmt|(?:[ecmpbijk]|ce|ae|nz)[sd]t|[ce]et|[ep]t|(?:server|local|my|your|uk) time)\b"
    r"|(?<= )0\d[03]0(?![\d-])"
)
# A sentence with more numbers than this is a table, and reading it all would be slow.
_UP_TO_MOST_NUMBERS = re.compile(r"((?:\D*+\d++){0,120}\D*)")
_CAPITALISED = re.compile(r"\b[A-Z][a-zA-Z]{2,4}\b")
# Their numbers are syllables of countless other words.
_RUN_TOGETHER = re.compile("[\u0e00-\u0e7f\uac00-\ud7a3]")
_HAN_AND_BEYOND = "\u2e80"
_MARKS = (Kind.YEAR_MARK, Kind.MONTH_MARK, Kind.DAY_MARK)
_FOREIGN_KINDS = (Kind.MONTH, *_MARKS, Kind.OF, Kind.SUFFIX)
_UNITS = {Kind.DAYS, Kind.WEEKS, Kind.MONTHS, Kind.YEARS}
_ENGLISH_UNITS = ("day", "week", "fortnight", "month", "year")
_SPELLED = (Kind.NUMBER_WORD, Kind.HAN_NUMERAL)
_DIRECTIONS = (Kind.THIS, Kind.NEXT, Kind.LAST, Kind.BEYOND, Kind.AGO)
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

    def __init__(self, text: str, language: str, capitalised: set[str], number: int = 0) -> None:
        self.text, self.number = text, number
        self.capitalised = capitalised
        self.cues: dict[int, Cue] = {}
        self.lexicon: Lexicon = lexicon_of(language)
        atoms = atoms_of(text)
        words = list(self.lexicon.words(atoms))
        if other := _language_of_dates(atoms, words):
            self.lexicon = lexicon_of(other)
            words = list(self.lexicon.words(atoms))
        self.language = self.lexicon.file.code
        # The asker's language need not be the message's.
        self.is_english = self.language == "en" or bool(word_pattern("en", "common").search(text))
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
        ordinary = token.kind in _DIRECTIONS and self.pattern("ordinary").fullmatch(token.text)
        if token.kind is Kind.CHAT or ordinary or self._is_other_word(token, following):
            return token._replace(kind=Kind.UNKNOWN)
        beside_number = before in (*COUNTS, Kind.SUFFIX) or self.text[token.end + 1 : token.end + 2].isdigit()
        may_be_typo = token.kind is Kind.UNKNOWN and beside_number and len(token.text) >= _SHORTEST_TYPO
        month = may_be_typo and self.lexicon.misspelled_month(token.text)
        return token._replace(kind=Kind.MONTH, value=month) if month else token

    def words(self, start: int, end: int) -> str:
        """The text of these tokens, which may have been put in another order."""
        tokens = self.tokens[start:end]
        return self.text[min(token.start for token in tokens) : max(token.end for token in tokens)]

    def kind(self, at: int) -> Kind | None:
        return self.tokens[at].kind if 0 <= at < len(self.tokens) else None

    def link(self, at: int) -> str:
        """The punctuation and fillers between the token at `at` and the one before it."""
        return self.text[self.tokens[at - 1].end if at else 0 : self.tokens[at].start]

    def pattern(self, *kinds: str, then: str = "") -> re.Pattern[str]:
        return word_pattern("en" if self.is_english else self.language, *kinds, then=then)

    def has(self, kind: str) -> bool:
        return bool(self.pattern(kind).search(self.text))

    def before(self, at: int) -> str:
        return self.text[max(0, self.tokens[at].start - _GLANCE) : self.tokens[at].start]

    def after(self, at: int) -> str:
        return self.text[self.tokens[at].end : self.tokens[at].end + _GLANCE]

    def follows(self, at: int, kind: str) -> bool:
        """Whether the token comes straight after a word of this list."""
        return bool(self.pattern(kind, then="[.:]? ?$").search(self.before(at)))

    def precedes(self, at: int, kind: str) -> bool:
        return bool(self.pattern(kind).match(self.after(at).lstrip()))

    def ends_clause(self, at: int) -> bool:
        return bool(re.match(r" *(?:$|[,.)!?](?!\d))", self.after(at)))

    def is_count(self, at: int) -> bool:
        return self.precedes(at, "counted") or bool(re.match(r"[.:]\d|[a-z%]|-[a-z]", self.after(at)))

    def is_rough(self, at: int) -> bool:
        """Whether the amount here is not exact, or not whole: about 2 weeks, 1.5 years, 3-5 days."""
        return self.follows(at, "hedges") or bool(re.search(r"\d(?:[.,/-]| to | or )$", self.before(at)))


def sentences_of(message: str, language: str) -> Iterator[Sentence]:
    message = message[:_LONGEST_MESSAGE].replace("〜", "~").replace("&amp;", "&")
    text = _SENTENCE_END.sub(f" {_BREAK} ", _NOT_PROSE.sub(f" {_BREAK} ", message))
    capitalised = set(map(fold, _CAPITALISED.findall(text)))
    text = without_times(_MORE_TIMES.sub(" ", clean(text)[: len(text) + _GLANCE]))
    for number, sentence in enumerate(part for part in map(str.strip, text.split(_BREAK)) if part[1:]):
        yield Sentence(_UP_TO_MOST_NUMBERS.split(sentence, maxsplit=1)[1], language, capitalised, number)
