from pathlib import Path

import pytest

from grammars.clauses.placing import known_names
from grammars.clauses.rules import Setting, understand
from grammars.concepts import Language
from grammars.mentions.roles import Roles
from grammars.reading.lexicon import analyse
from grammars.reading.prose import read_sentence

NAMES = known_names(("alpha", "werke", "ag"), ("beta", "holding", "sa"), ("alw", "alwf"))


def examples():
    facts = frozenset()
    for line in Path(__file__).with_name("sentences.txt").read_text(encoding="utf-8").splitlines():
        if line.startswith("["):
            facts = frozenset(line.strip("[]").split())
        elif line.startswith(("+", "-")):
            text, _, said = line[2:].partition(" => ")
            yield facts, text, said if line[0] == "+" else None


def understood(text, facts, scanned=False):
    sentence = analyse(text, Language.DE if "de" in facts else Language.EN)
    mentions = read_sentence(sentence, "Alpha Werke AG")
    read = (m.tokens for m in mentions if m.role not in (Roles.NUMBER, Roles.UNEXPLAINED))
    offsets = frozenset(sentence.starts[index] for tokens in read for index in tokens)
    return understand(sentence, Setting(facts, NAMES, scanned), offsets)


def meaning(found):
    said = (" ".join(filter(None, clause[:3])) for clause in found.said)
    return "; ".join(said) if found.frames else None


@pytest.mark.parametrize(("facts", "text", "said"), list(examples()))
def test_a_sentence_says_what_its_example_says(facts, text, said):
    assert meaning(understood(text, facts)) == said
