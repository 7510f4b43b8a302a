"""Compiles cues into one spaCy matcher, and finds them in a text."""

import re
from collections.abc import Iterable
from functools import cache, lru_cache
from itertools import chain, pairwise, product
from typing import Any

from grammars.concepts import Language
from grammars.lexing.memo import Memo
from grammars.lexing.numbers import NUMBER_WORDS
from grammars.lexing.tokens import Token, Type, tokenize
from grammars.lexing.words import normal_forms
from grammars.matching.notation import Cue, phrases_of
from grammars.matching.sentence import REMEMBERED_SENTENCES, Match, Matches, Sentence

_PHRASE_PART = re.compile(r"<\w+>|\w+(?:&\w+)?|\S")
_UNKNOWN = "_"
_JOINS = re.compile(rb"\x01+")

_Phrase = tuple[int, ...]  # the hashes of its words' normal forms
_Cues = tuple[int, dict[Cue, str]]  # a bit for each of their groups, and each cue's pattern


class Lexicon:
    def __init__(self, cues: Iterable[Cue], language: Language) -> None:
        # spaCy is slow to import, so it waits until there is something to parse.
        from spacy.matcher import PhraseMatcher
        from spacy.tokens import Doc
        from spacy.vocab import Vocab

        self._language = language
        self._doc = Doc
        self._vocab = Vocab()
        self.forms: dict[str, int] = {}  # the normal form of every word in a pattern
        self._stand_ins = self._vocab.strings.add("<code>"), self._vocab.strings.add(_UNKNOWN)
        self._groups: dict[Cue, int] = {}
        self._phrases = self._compile(sorted(cues, key=lambda cue: cue.name))
        self._words = {p[0]: found for p, found in self._phrases.items() if len(p) == 1}
        self._matcher = PhraseMatcher(self._vocab)
        # The matcher takes a phrase's hashes too, which is far quicker than making a Doc.
        longer: list[Any] = [phrase for phrase in self._phrases if len(phrase) > 1]
        self._matcher.add("phrase", longer)
        self._neighbours = {pair for phrase in longer for pair in pairwise(phrase)}
        self._hashes = Memo(self._hash)
        self._stretches = Memo(self._longest_phrases)
        # Sentences that differ only in their names and figures have the same hashes.
        self._all_matches = lru_cache(maxsize=REMEMBERED_SENTENCES)(self._matches)
        tokenize("1", language)  # compiles the scanner now, so that forked workers need not

    def _compile(self, cues: list[Cue]) -> dict[_Phrase, _Cues]:
        """Of the cues of one group that share a phrase, the first has it."""
        phrases: dict[_Phrase, _Cues] = {}
        groups: dict[object, int] = {}
        choices = cache(self._choices)
        for cue in cues:
            group = self._groups[cue] = groups.setdefault(cue.group or cue, 1 << len(groups))
            for pattern in sorted(cue.patterns(self._language)):
                alone = group, {cue: pattern}
                for text in phrases_of(pattern):
                    for phrase in product(*chain.from_iterable(map(choices, text.split()))):
                        taken, others = phrases.setdefault(phrase, alone)
                        if not taken & group:
                            phrases[phrase] = taken | group, {**others, cue: pattern}
        return phrases

    def _choices(self, word: str) -> list[tuple[int, ...]]:
        """What may stand at each token of a pattern's word. "One" may be a word or a number."""
        choices: list[tuple[int, ...]] = []
        for part in (word,) if word.isalpha() else _PHRASE_PART.findall(word):
            forms = normal_forms(part, self._language) if part[0].isalnum() else (part,)
            if part in NUMBER_WORDS[self._language]:
                choices.append(tuple(map(self._add, (*forms, "<n>"))))
            else:
                choices += zip(map(self._add, forms))
        return choices

    def _add(self, form: str) -> int:
        return self.forms.setdefault(form, self._vocab.strings.add(form))

    def analyse(self, text: str) -> Sentence:
        tokens = tokenize(text, self._language)
        return Sentence(text, self._language, tokens, self.find(tokens.tokens))

    def find(self, tokens: list[Token]) -> Matches:
        """Where cues of one group overlap, the longest wins, and then the first."""
        return self._all_matches(tuple(self._hashes.each(tokens)))

    def _matches(self, words: _Phrase) -> Matches:
        alone = list(map(self._words.get, words))
        matches: list[Match] = []
        for start, end in self._joined(words):
            phrases, alone[start:end] = self._stretches[words[start:end]]
            matches += [(start + first, start + last, cues) for first, last, cues in phrases]
        matches += [(index, index + 1, found[1]) for index, found in enumerate(alone) if found]
        return Matches(sorted(matches), frozenset().union(*[cues for _, _, cues in matches]))

    def find_phrases(self, tokens: Iterable[Token]) -> list[Match]:
        """Only the matches of several tokens, in no order."""
        words = tuple(self._hashes.each(tokens))
        return [
            (start + first, start + last, cues)
            for start, end in self._joined(words)
            for first, last, cues in self._stretches[words[start:end]][0]
        ]

    def cues_of_word(self, form: str) -> Iterable[Cue]:
        found = self._words.get(self.forms.get(form) or self._stand_ins[1])
        return found[1] if found else ()

    def _hash(self, token: Token) -> int:
        # Unknown words share one entry, or the vocabulary would grow with every document.
        a_code, unknown = self._stand_ins
        return self.forms.get(token.norm) or (a_code if token.type is Type.CODE else unknown)

    def _joined(self, words: _Phrase) -> list[tuple[int, int]]:
        """The stretches in which each word follows the last as in some phrase.

        No phrase reaches beyond one, and they return far more often than whole sentences do.
        """
        joins = bytes(map(self._neighbours.__contains__, pairwise(words)))
        return [(run.start(), run.end() + 1) for run in _JOINS.finditer(joins)]

    def _longest_phrases(self, words: Any) -> tuple[list[Match], list[_Cues | None]]:
        """With the cues that they leave to each single word."""
        matches: list[Match] = []
        taken = [0] * len(words)
        spans = self._matcher(self._doc(self._vocab, words=words))
        for _, start, end in sorted([(start - end, start, end) for _, start, end in spans]):
            # A phrase that is no shorter can overlap this one only at an end.
            overlapping = taken[start] | taken[end - 1]
            if found := self._without(self._phrases[words[start:end]], overlapping):
                groups, cues = found
                for index in range(start, end):
                    taken[index] |= groups
                matches.append((start, end, cues))
        return matches, list(map(self._without, map(self._words.get, words), taken))

    def _without(self, found: _Cues | None, taken: int) -> _Cues | None:
        if not found or not found[0] & taken:
            return found
        groups, cues = found
        left = {cue: pattern for cue, pattern in cues.items() if not self._groups[cue] & taken}
        return (groups & ~taken, left) if left else None
