"""A chat message as sentences of tokens. In prose each word gets one meaning, and most get none."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence

from core.reading.arranging import joined_in_english
from core.reading.cleaning import clean, fold
from core.reading.finding.words import word_pattern
from core.reading.surroundings import without_times
from core.reading.tokens import COUNTS, Cue, Kind, Token, shape_of
from core.reading.words.english import FALSE_FRIENDS
from core.reading.words.lexicon import Lexicon, Word, atoms_of, languages_with, lexicon_of

_LONGEST_MESSAGE = 4000
# Each Chinese, Japanese, Korean or Thai character counts as a word.
_MOST_WORDS = 2000
_UP_TO_MOST_NUMBERS = re.compile(r"((?:\D*+\d++){0,300}\D*)")
_GLANCE = 24
_BREAK = "¦"

_NOT_PROSE = re.compile(r"\b(?:https?://|www\.)\S+|<(?!t:)[@#:a/][^<>\s]*>|(?<!\S)[^\s@]+@\w\S*")
_SENTENCE_END = re.compile(
    r"\n|[。！？]|[!?;]\s|(?:(?<=[^\W\d]{5})|(?<=\bMay)|(?<=\bJu[nl][ey]))\.\s"
    r"|(?:(?<=[a-zа-я]{3})(?<!Sept)(?<!Tues)|(?<=\d{4})|(?<=[)\"]))\.\s(?=[A-ZА-Я])"
)
_BEFORE_YEAR = re.compile(r"[^\W\d]{5,12} (?:\d\d?[a-z]{0,2},? )?\d{4}")
_CAPITALISED = re.compile(r"\b[A-Z][a-zA-Z]{2,4}\b")
# Their numbers are syllables of countless other words.
_RUN_TOGETHER = re.compile("[\u0e00-\u0e7f\uac00-\ud7a3]")
_BORROWED = (Kind.MONTH, Kind.YEAR_MARK, Kind.MONTH_MARK, Kind.DAY_MARK)
_UNITS = {Kind.DAYS, Kind.WEEKS, Kind.MONTHS, Kind.YEARS}


def _borrowed(token: Token) -> Iterator[tuple[str, Token]]:
    """The months, and marks such as 月, that a word unknown here is in other languages."""
    for language in () if token.text in FALSE_FRIENDS else languages_with(token.text):
        for kind, value in lexicon_of(language).own.get(token.text, ()):
            if kind in _BORROWED:
                yield language, token._replace(kind=kind, value=value)


def _language_of_dates(words: Sequence[Word]) -> str | None:
    """If a foreign month stands near a number: of the languages that have it, the one that knows most."""
    unknown = [(at, word[0]) for at, word in enumerate(words) if word[0].kind is Kind.UNKNOWN]
    near = {at + step for at, word in enumerate(words) if word[0].kind in COUNTS for step in (-1, 1, 2)}
    suspects = {token.text: token for at, token in unknown if at in near}
    meanings = (meaning for token in suspects.values() for meaning in _borrowed(token))
    languages = {language for language, token in meanings if token.kind in (Kind.MONTH, Kind.MONTH_MARK)}
    known = Counter(language for _, token in unknown for language in languages_with(token.text))
    return max(sorted(languages), key=known.__getitem__, default=None)


def _likeliest(word: Word, before: Kind, following: set[Kind]) -> Token:
    """The first meaning that suits the kinds of the word's neighbours."""
    after_number = before in (*COUNTS, Kind.SUFFIX, Kind.HAN_NUMERAL)
    if word[0].kind is Kind.UNKNOWN and after_number:
        return next((token for _, token in _borrowed(word[0])), word[0])
    if len(word) == 1:
        return word[0]
    # 15日前 is as likely "by the 15th" as "15 days ago".
    counts = following & {Kind.BEYOND, Kind.AGO} and word[0].text.isascii()
    wanted = _UNITS if counts else {Kind.ARTICLE} if following & _UNITS else set()
    is_suffix = after_number and " " not in word[0].gap
    suitable = [token for token in word if token.kind is not Kind.SUFFIX or is_suffix] or word
    return next((token for token in suitable if token.kind in wanted), suitable[0])


class Sentence:
    """`cues` has what each word such as "born" says, by where it starts. The last one may be cut short."""

    def __init__(
        self, text: str, language: str, capitalised: set[str], number: int = 0, is_cut: bool = False
    ) -> None:
        self.text, self.capitalised, self.number = text, capitalised, number
        self.is_cut, self.has_typo = is_cut, False
        self.cues: dict[int, Cue] = {}
        self._has: dict[str, bool] = {}
        self.lexicon: Lexicon = lexicon_of(language)
        atoms = atoms_of(text)
        words = list(self.lexicon.words(atoms))
        if other := _language_of_dates(words):
            self.lexicon = lexicon_of(other)
            words = list(self.lexicon.words(atoms))
        self.language = self.lexicon.file.code
        # The asker's language need not be the message's.
        self.is_english = self.language == "en" or bool(word_pattern("en", "common").search(text))
        tokens: list[Token] = []
        for word, next_word in zip(words, [*words[1:], ()], strict=False):
            before, following = tokens[-1].kind if tokens else Kind.UNKNOWN, {each.kind for each in next_word}
            tokens.append(self._in_prose(_likeliest(word, before, following), following))
        self.tokens = joined_in_english(tokens, self.lexicon)
        self.shape = shape_of(self.tokens)

    def _is_other_word(self, token: Token, following: set[Kind]) -> bool:
        if token.kind is Kind.WEEKDAY:
            clipped = self.language != "en" and token.text.isascii() and len(token.text) <= 3  # ce jeu
            return self.is_plain_word(token.text) or (clipped and token.text not in self.capitalised)
        if token.kind is Kind.NUMBER_WORD and self.language != "en":
            is_article = token.value == 1 and not following & _UNITS
            is_turkish_ten = token.text == "on" and self.is_english
            return is_article or is_turkish_ten or bool(_RUN_TOGETHER.match(token.text))
        if token.kind in (Kind.THIS, Kind.NEXT, Kind.LAST, Kind.BEYOND, Kind.AGO):
            return bool(self.pattern("ordinary").fullmatch(token.text))
        return token.kind is Kind.NEAR_WEEK and len(token.text) == 1  # 上 also ends many words

    def _in_prose(self, token: Token, following: set[Kind]) -> Token:
        if token.kind is Kind.CHAT:
            self.cues[token.start] = Cue(token.value)
        if token.kind is Kind.CHAT or self._is_other_word(token, following):
            return token._replace(kind=Kind.UNKNOWN)
        may_be_typo = token.kind is Kind.UNKNOWN and _BEFORE_YEAR.match(self.text, token.start)
        if may_be_typo and (month := self.lexicon.misspelled_month(token.text)):
            self.has_typo = True
            return token._replace(kind=Kind.MONTH, value=month)
        return token

    def is_plain_word(self, word: str) -> bool:
        """Whether a name such as "may" or "sat" has another meaning too, and no capital in the message."""
        return word not in self.capitalised and bool(self.pattern("also_words").fullmatch(word))

    def words(self, start: int, end: int) -> str:
        """The text of these tokens, which may have been put in another order."""
        tokens = self.tokens[start:end]
        return self.text[min(token.start for token in tokens) : max(token.end for token in tokens)]

    def kind(self, at: int) -> Kind | None:
        return self.tokens[at].kind if 0 <= at < len(self.tokens) else None

    def month_in(self, start: int, end: int) -> int:
        return next((token.value for token in self.tokens[start:end] if token.kind is Kind.MONTH), 0)

    def link(self, at: int) -> str:
        """The punctuation and fillers between the token at `at` and the one before it."""
        return self.text[self.tokens[at - 1].end if at else 0 : self.tokens[at].start]

    def pattern(self, *kinds: str, then: str = "") -> re.Pattern[str]:
        return word_pattern("en" if self.is_english else self.language, *kinds, then=then)

    def has(self, kind: str) -> bool:
        if kind not in self._has:
            self._has[kind] = bool(self.pattern(kind).search(self.text))
        return self._has[kind]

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

    def goes_on(self, at: int) -> bool:
        """Whether the number here is part of something longer: 7.30, 5k, 12-year, but not "28-April 3"."""
        return bool(re.match(r"[a-z%$€£+]|[.:]\d|-[a-z]{3,}\b(?!\.? \d)", self.after(at)))

    def is_count(self, at: int) -> bool:
        return self.precedes(at, "counted") or self.goes_on(at)

    def is_labelled(self, at: int) -> bool:
        """Whether the number here belongs to what comes before it: Round 2, 7.30."""
        return self.follows(at, "labels") or bool(re.search(r"\d[.:/]$", self.before(at)))

    def is_rough(self, at: int) -> bool:
        """Whether the amount here is not exact, or not whole: about 2 weeks, 1.5 years, 3-5 days."""
        return self.follows(at, "hedges") or bool(re.search(r"\d(?:[.,/-]| to | or )$", self.before(at)))


def sentences_of(message: str, language: str) -> Iterator[Sentence]:
    text = message[:_LONGEST_MESSAGE].replace("〜", "~").replace("&amp;", "&")
    text = _SENTENCE_END.sub(f" {_BREAK} ", _NOT_PROSE.sub(f" {_BREAK} ", text))
    capitalised = set(map(fold, _CAPITALISED.findall(text)))
    cleaned = clean(text)
    # Some ligatures unfold into whole phrases, so the length is limited again.
    text = _UP_TO_MOST_NUMBERS.split(cleaned[: len(text) * 9 // 8 + _GLANCE], maxsplit=1)[1]
    text = next((text[: atom.start] for atom in atoms_of(text)[_MOST_WORDS:]), text)
    is_cut = len(message) > _LONGEST_MESSAGE or text != cleaned
    parts = without_times(word_pattern("en", "times").sub(" ", text)).split(_BREAK)
    for number, part in enumerate(map(str.strip, parts), start=1):
        if part[1:] or (is_cut and number == len(parts)):
            yield Sentence(part, language, capitalised, number, is_cut and number == len(parts))
