"""Denial and condition: a sentence that says what will not happen, or only might."""

from grammars.matching import reach
from grammars.matching.notation import Cue
from grammars.matching.sentence import Hit, Sentence


class Denial:
    NEGATION = Cue(
        """no; not; neither; nor; cannot; never; ruled out; rather than; instead of; unlike
        departing from""",
        """nicht; kein; weder; scheidet; entfällt; unterbleibt; ausgeschlossen; statt; anstelle
        abweichend von der (sonst)? üblichen; unterbleiben""",
    )
    WITHOUT = Cue(
        "without; (refrain|abstain) from; decided against",
        """ohne; (verzichtet|verzichten|Verzicht) (Eurex|wir)? (daher|deshalb)? auf
        (sieht|sehen) (Eurex|wir)? (daher|deshalb)? von""",
    )
    NO_NEGATION = Cue(
        """not only; no later than; no longer (refer|relate); without delay; no . <n>; not <n>
        instead of (the former|the previous|the current)? <n>""",
        "nicht ganzzahlig; nicht nur; nicht mehr (allein|nur|auf); nicht <n>; statt (bisher)? <n>",
    )


CONDITION = Cue(
    """if; once; unless; in case; in the event; provided that; as soon as; would
    upon (completion|success)""",
    "falls; sofern; sollte; wenn; sobald; im Fall; für den Fall; soweit; andernfalls",
)
# These make a condition only where they open the sentence.
OPENING_VERB = Cue(
    "should",
    """kommt; wird; werden; scheitert; bleibt; bleiben; besteht; bestehen; hält; stimmt; stimmen
    lehnt; erreicht; ist; sind; gelingt; liegt; liegen; fällt; gibt; hat; weist; tritt; treten
    erlischt; verfehlt; überschreitet; erwirbt; erlangt""",
)


def is_denied(sentence: Sentence, hit: Hit, marks: str = ",;") -> bool:
    if not sentence.has(Denial.NEGATION, Denial.WITHOUT):
        return False
    denials = sentence.beside(hit.start, Denial.NEGATION, marks=marks)
    outside = any(not hit.start <= denial.start < hit.end for denial in denials)
    return outside or bool(sentence.before(hit.start, Denial.WITHOUT, gap=reach.TWO_WORDS))


def affirmed(sentence: Sentence, *cues: Cue) -> list[Hit]:
    hits = sentence.find(*cues)
    return hits and [hit for hit in hits if not is_denied(sentence, hit)]


def is_conditional(sentence: Sentence) -> bool:
    return sentence.has(CONDITION) or bool(sentence.at(0, OPENING_VERB) and sentence.marks(","))
