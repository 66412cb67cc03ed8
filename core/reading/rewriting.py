"""Lists of patterns over tokens, each with a function that gives what to put in place of a match."""

import re
from collections.abc import Callable

from core.reading.tokens import Token, Tokens, shape_of, shape_pattern
from core.reading.words.lexicon import Lexicon

Rewrite = Callable[..., Tokens | None]


class Rewrites(list[tuple[re.Pattern[str], Rewrite]]):
    def add(self, pattern: str) -> Callable[[Rewrite], None]:
        """The function gets the lexicon and each named group's tokens. With None it leaves the match."""
        return lambda function: self.append((shape_pattern(pattern), function))

    def applied(self, tokens: list[Token], lexicon: Lexicon) -> list[Token]:
        shape = shape_of(tokens)
        for pattern, function in self:
            if not pattern.search(shape):
                continue
            for match in reversed(list(pattern.finditer(shape))):
                groups = {name: tokens[slice(*match.span(name))] for name in pattern.groupindex}
                if (replacement := function(lexicon, **groups)) is not None:
                    tokens[match.start() : match.end()] = replacement
            shape = shape_of(tokens)
        return tokens
