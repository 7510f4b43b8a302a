"""The quick ways through the tokenizer, the matcher and the rules give what the plain ways give."""

import subprocess
import sys
from random import Random

import pytest

from grammars.clauses.frames import FRAMES, frames_served
from grammars.clauses.vocabulary import BITS, LINKS
from grammars.concepts import Language
from grammars.lexing import tokens
from grammars.lexing.memo import REMEMBERED_WORDS, Memo
from grammars.lexing.tokens import tokenize
from grammars.matching.matcher import Lexicon
from grammars.matching.notation import Cue
from grammars.matching.sentence import Sentence
from grammars.reading import prose
from grammars.reading.lexicon import CUES, analyse
from tests.grammar.examples import examples

PIECES = """
    a an of and half one two twenty hundred ein eine zwei halbe for zu EUR euro swiss francs US
    dollars Fr. p cents million May may März 3 12 2024 1,50 0.25 1:10 % R-factor ex-date S.p.A.
    E.ON ABCF share(s) (ISIN DE0007164600) Aktie, price. www.example.com -> - (a) Kontraktgröße:
    one-for-two at 17:30 one-off issuer's S1 A2AE 1AAE EUR5 MAR24 Énergie
"""


def scanned_throughout(text, language):
    found, position = tokens.Tokens([], []), 0
    while match := tokens._next_match(text, position, language):
        tokens._add(found, match, language)
        position = match.end()
    return found


@pytest.mark.parametrize("language", Language)
def test_remembered_words_give_the_tokens_that_the_scanner_gives(language):
    random = Random(15)
    for _ in range(3000):
        text = " ".join(random.choices(PIECES.split(), k=random.randint(1, 7)))
        quickly, plainly = tokenize(text, language), scanned_throughout(text, language)
        assert repr(quickly) == repr(plainly), text


def test_matching_stretch_by_stretch_finds_what_matching_the_whole_sentence_finds(monkeypatch):
    whole = {language: Lexicon(CUES, language) for language in Language}
    for each in whole.values():
        monkeypatch.setattr(each, "_joined", lambda words: [(0, len(words))] * bool(words))
    random = Random(15)
    for example in examples():
        words = example.text.split()
        for text in (example.text, " ".join(random.choices(words, k=len(words)))):
            plainly = whole[example.language].analyse(text)
            assert analyse(text, example.language).hits == plainly.hits, text


def test_the_frames_served_are_those_whose_every_need_is_met():
    random, links = Random(15), sum(BITS[name] for name in LINKS["links"])
    for _ in range(200):
        meanings = random.sample(list(BITS.values()), random.randint(0, 80))
        present = sum(meanings) | links
        served = [
            all(slot.optional or present & (slot.affirmed | slot.denied) for slot in frame.slots)
            for frame in FRAMES
        ]
        assert frames_served(meanings) == sum(1 << n for n, is_so in enumerate(served) if is_so)


def test_a_word_memo_stays_bounded():
    memo = Memo(int)
    assert memo.each(map(str, range(50_000))) == list(range(50_000))
    assert len(memo) <= REMEMBERED_WORDS


def test_no_rule_reads_anything_from_a_sentence_without_its_signs(monkeypatch):
    sentences = [analyse(example.text, example.language) for example in examples()]
    quickly = [prose.read_sentence(sentence, "Alpha Werke AG") for sentence in sentences]
    monkeypatch.setattr(Sentence, "shows", lambda sentence, signs: True)
    assert [prose._read(sentence, "Alpha Werke AG", False) for sentence in sentences] == quickly


def test_only_cues_of_one_group_compete_and_the_longest_wins():
    class Group:
        FIRST = Cue("red; red green; blue")
        SECOND = Cue("red; green blue black")

    alone = Cue("green; blue black")
    lexicon = Lexicon([Group.FIRST, Group.SECOND, alone], Language.EN)
    assert [
        (hit.start, hit.end, hit.cue) for hit in lexicon.analyse("red green blue black").hits
    ] == [
        (0, 1, Group.FIRST),
        (1, 2, alone),
        (1, 4, Group.SECOND),
        (2, 4, alone),
    ]


@pytest.mark.parametrize(
    ("call", "is_whole"), [("api.extract(NOTICE)", True), ("warm_up(); api.extract(NOTICE)", False)]
)
def test_only_a_command_imports_spacy_in_part(call, is_whole):
    program = f"""
import sys
from pipeline import api
from pipeline.extraction import warm_up
NOTICE = b"Alpha AG pays a special dividend of EUR 1.00. Eurex will adjust the options."
{call}
print("spacy.matcher" in sys.modules, "spacy.cli" in sys.modules)
import spacy
print(len(spacy.blank("en")("two words")))
"""
    run = subprocess.run(
        [sys.executable, "-c", program], capture_output=True, text=True, check=True
    )
    assert run.stdout.split() == ["True", str(is_whole), "2"]
