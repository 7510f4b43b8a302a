"""A run of repaired words that the grammar reads as text, and the way back to the page."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable
from itertools import accumulate

from extractors.document import Word
from grammars.concepts import Language
from grammars.lexing.names import LEGAL_FORMS
from grammars.lexing.numbers import Figure
from grammars.lexing.tokens import Type
from grammars.matching.sentence import Sentence
from grammars.reading.lexicon import analyse

Span = tuple[int, int]


class Passage:
    """It never changes. `texts` has each word after repair, or "" if joined to the one before."""

    __slots__ = (
        "_cells", "_offsets", "_printed", "_sentence", "cell_starts", "heading", "is_row",
        "language", "text", "texts", "words",
    )  # fmt: skip

    def __init__(
        self,
        words: list[Word],
        texts: list[str],
        language: Language,
        cell_starts: tuple[int, ...] = (0,),
        heading: bool = False,
        printed: str = "",  # where it is known that nothing was repaired
    ) -> None:
        self.words = words
        self.texts = texts
        self.language = language
        self.cell_starts = cell_starts
        self.heading = heading
        self.text = printed or " ".join(filter(None, texts))
        self.is_row = len(cell_starts) > 1
        self._printed = printed
        self._sentence: Sentence | None = None
        self._cells: list[Passage] | None = None
        self._offsets: list[int] | None = None

    @property
    def printed(self) -> str:
        if not self._printed:
            self._printed = " ".join([word.text for word in self.words])
        return self._printed

    @property
    def name(self) -> str:
        """A name is no cue word, so only its legal form may be repaired."""
        pairs = zip(self.words, self.texts, strict=True)
        return " ".join(
            text if text.strip(":,") in LEGAL_FORMS else word.text for word, text in pairs
        )

    @property
    def sentence(self) -> Sentence:
        if self._sentence is None:
            self._sentence = analyse(self.text, self.language)
        return self._sentence

    @property
    def numbers(self) -> list[Figure]:
        tokens = (self.sentence.tokens[index] for index in self.sentence.typed(Type.NUMBER))
        return [token.figure for token in tokens if not token.may_be_an_article]

    @property
    def amounts(self) -> list[Figure]:
        return [self.sentence.tokens[index].figure for index in self.sentence.typed(Type.MONEY)]

    @property
    def cells(self) -> list["Passage"]:
        if self._cells is None:
            self._cells = list(map(self.part, self.cell_starts, (*self.cell_starts[1:], None)))
        return self._cells

    def part(self, start: int, end: int | None = None) -> "Passage":
        return Passage(self.words[start:end], self.texts[start:end], self.language)

    def word_indices(self, span: Span) -> range:
        if self._offsets is None:
            self._offsets = [0, *accumulate([len(text) + 1 if text else 0 for text in self.texts])]
        first = bisect_right(self._offsets, span[0]) - 1
        return range(first, min(len(self.words), bisect_left(self._offsets, span[1])))

    def token_spans(self, tokens: Iterable[int]) -> tuple[Span, ...]:
        sentence = self.sentence
        return tuple([(sentence.starts[index], sentence.end_of(index)) for index in tokens])

    def word_at(self, token: int) -> int:
        """The position of the word that holds a token."""
        if token >= len(self.sentence):
            return len(self.words)
        return self.word_indices(self.token_spans([token])[0]).start

    def from_token(self, token: int) -> "Passage":
        return self.part(self.word_at(token))

    def up_to_token(self, token: int) -> "Passage":
        return self.part(0, self.word_at(token))


def joined(passages: list[Passage]) -> Passage:
    if len(passages) == 1:
        return passages[0]
    words: list[Word] = []
    texts: list[str] = []
    for passage in passages:
        words += passage.words
        texts += passage.texts
    return Passage(words, texts, passages[0].language)
