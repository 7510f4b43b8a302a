"""Compiles cues into one spaCy matcher, and finds them in a text."""

import re
from collections.abc import Iterable
from functools import cache, lru_cache
from itertools import chain, pairwise, product
from typing import Any

from grammars.concepts import Language
from grammars.lexing.numbers import NUMBER_WORDS
from grammars.lexing.tokens import Token, Type, tokenize
from grammars.lexing.words import normal_forms
from grammars.matching.notation import Cue, phrases_of
from grammars.matching.sentence import REMEMBERED_SENTENCES, Match, Matches, Sentence

_PHRASE_PART = re.compile(r"<\w+>|\w+(?:&\w+)?|\S")
_UNKNOWN = "_"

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
        self._beginnings = {phrase[:2] for phrase in longer}
        # Sentences that differ only in their names and figures have the same hashes.
        remembered = lru_cache(maxsize=REMEMBERED_SENTENCES)
        self._all_matches = remembered(self._matches)
        self._phrase_matches = remembered(lambda words: self._longest_phrases(words)[0])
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
        return Sentence(text, self._language, tokens, self.find(tokens))

    def find(self, tokens: list[Token]) -> Matches:
        """Where cues of one group overlap, the longest wins, and then the first."""
        return self._all_matches(self._hashes(tokens))

    def _matches(self, words: _Phrase) -> Matches:
        matches, taken = self._longest_phrases(words)
        for index, found in enumerate(map(self._words.get, words)):
            if found:
                groups, cues = found
                if groups & taken[index]:
                    cues = self._without(cues, taken[index])
                matches.append((index, index + 1, cues))
        return Matches(sorted(matches), frozenset({cue for match in matches for cue in match[2]}))

    def find_phrases(self, tokens: list[Token]) -> list[Match]:
        """Only the matches of several tokens, in no order."""
        return self._phrase_matches(self._hashes(tokens))

    def cues_of_word(self, form: str) -> Iterable[Cue]:
        found = self._words.get(self.forms.get(form) or self._stand_ins[1])
        return found[1] if found else ()

    def _hashes(self, tokens: list[Token]) -> _Phrase:
        # Unknown words share one entry, or the vocabulary would grow with every document.
        known, code, (a_code, unknown) = self.forms.get, Type.CODE, self._stand_ins
        return tuple([known(t.norm) or (a_code if t.type is code else unknown) for t in tokens])

    def _longest_phrases(self, words: Any) -> tuple[list[Match], list[int]]:
        """With the groups that they take at each token."""
        matches: list[Match] = []
        taken = [0] * len(words)
        if self._beginnings.isdisjoint(pairwise(words)):  # making a Doc takes longer than this
            return matches, taken
        spans = self._matcher(self._doc(self._vocab, words=words))
        for _, start, end in sorted([(start - end, start, end) for _, start, end in spans]):
            groups, cues = self._phrases[words[start:end]]
            # A phrase that is no shorter can overlap this one only at an end.
            if lost := groups & (taken[start] | taken[end - 1]):
                groups, cues = groups ^ lost, self._without(cues, lost)
            if groups:
                for index in range(start, end):
                    taken[index] |= groups
                matches.append((start, end, cues))
        return matches, taken

    def _without(self, cues: dict[Cue, str], groups: int) -> dict[Cue, str]:
        return {cue: pattern for cue, pattern in cues.items() if not self._groups[cue] & groups}
