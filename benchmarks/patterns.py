"""Do the tests notice when cue patterns are deleted at random? `python -m benchmarks.patterns`.

The checks are those of tests/grammar/test_examples.py and test_corpus.py. Only the ones in which a
deleted pattern matched are run again, so a failure that is reported is one that the suite has too.
"""

import argparse
import json
import random
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple
from unittest.mock import patch

from benchmarks.accuracy import CORPUS, SHORTFALLS, score
from grammars.concepts import Language
from grammars.lexing.tokens import Token
from grammars.matching.matcher import Lexicon
from grammars.matching.notation import Cue
from grammars.matching.sentence import Matches
from grammars.reading.lexicon import CUES, analyse, lexicon
from tests.grammar.examples import Example, examples

Check = Example | Path


class Pattern(NamedTuple):
    """One that a cue has in both languages counts once."""

    cue: Cue
    text: str

    def __str__(self) -> str:
        return f"{self.cue.name}: {self.text}"


def all_patterns() -> list[Pattern]:
    found = (Pattern(cue, text) for cue in CUES for each in Language for text in cue.patterns(each))
    return list(dict.fromkeys(found))


def passes(check: Check) -> bool:
    if isinstance(check, Example):
        return check.read() == check.expected
    known = json.loads(SHORTFALLS.read_text(encoding="utf-8"))
    return bool(score(check).shortfalls == known.get(check.stem, []))


def matches_by_check() -> dict[Check, set[Pattern]]:
    """The patterns that match while each example and each corpus document is read."""
    matches: dict[Check, set[Pattern]] = {}
    checks: list[Check] = [*examples(), *sorted((CORPUS / "text").iterdir())]
    find = Lexicon.find

    def recording(self: Lexicon, tokens: list[Token]) -> Matches:
        found = find(self, tokens)
        matches[check].update(
            Pattern(*each) for _, _, cues in found.in_order for each in cues.items()
        )
        return found

    with patch.object(Lexicon, "find", recording):
        for check in checks:
            matches[check] = set()
            analyse.cache_clear()
            passes(check)
    return matches


@contextmanager
def deleted(patterns: set[Pattern]) -> Iterator[None]:
    written = Cue.patterns

    def remaining(cue: Cue, language: Language) -> list[str]:
        return [text for text in written(cue, language) if (cue, text) not in patterns]

    try:
        with patch.object(Cue, "patterns", remaining):
            _forget_the_lexicon()
            yield
    finally:
        _forget_the_lexicon()


def _forget_the_lexicon() -> None:
    lexicon.cache_clear()
    analyse.cache_clear()


def first_failure(patterns: set[Pattern], matches: dict[Check, set[Pattern]]) -> Check | None:
    with deleted(patterns):
        affected = (check for check, matched in matches.items() if matched & patterns)
        return next((check for check in affected if not passes(check)), None)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--trials", type=int, default=10)
    parser.add_argument("--delete", type=int, default=50, help="patterns in each trial")
    parser.add_argument("--singles", type=int, default=100, help="patterns to delete one by one")
    args = parser.parse_args()
    chance, patterns, matches = random.Random(args.seed), all_patterns(), matches_by_check()
    if failing := next((check for check in matches if not passes(check)), None):
        sys.exit(f"Fails with every pattern in place, so fix that first: {_name(failing)}")

    failed = 0
    for trial in range(1, args.trials + 1):
        failure = first_failure(set(chance.sample(patterns, args.delete)), matches)
        failed += failure is not None
        print(f"trial {trial}: {f'fails at {_name(failure)}' if failure else 'unnoticed'}")
    print(
        f"{args.delete} of {len(patterns)} patterns deleted: {failed} of {args.trials} trials fail"
    )
    singles = chance.sample(patterns, args.singles)
    noticed = sum(first_failure({pattern}, matches) is not None for pattern in singles)
    print(f"one pattern deleted: {noticed} of {args.singles} trials fail")
    sys.exit(failed < args.trials)


def _name(check: Check) -> str:
    return f'"{check.text}"' if isinstance(check, Example) else check.name


if __name__ == "__main__":
    main()
