"""Turns a candidate's words into the evidence that a record keeps."""

from extractors.document import Box, Word
from extractors.parsing.candidates import Candidate
from pipeline.record.evidence import Evidence, OcrReading

_STEPS = 10_000  # to a page; `round(x, 4)` would go through decimal digits, which is slow


def evidence_of(candidate: Candidate[object], document: str) -> Evidence:
    passage, shown = candidate.passage, candidate.extent
    words, context, repair = passage.words[shown], passage.printed, None
    if passage.text != context:
        repaired = " ".join(filter(None, passage.texts[shown]))
        repair = repaired if repaired != " ".join([word.text for word in words]) else None
    readings = _readings(candidate.words) if words[0].readings else ()
    return evidence_at(words, candidate.rule, document, context, repair, readings)


def evidence_at(
    words: list[Word],
    rule: str,
    document: str,
    context: str = "",
    repair: str | None = None,
    readings: tuple[OcrReading, ...] = (),
) -> Evidence:
    first = words[0]
    return Evidence(
        document=document,
        page=first.page,
        line=first.line,
        box=_around([word.box for word in words if word.box and word.page == first.page]),
        text=" ".join([word.text for word in words]),
        context=context,
        rule=rule,
        repair=repair,
        readings=readings,
    )


def _around(boxes: list[Box]) -> Box | None:
    if not boxes:
        return None
    left, top, right, bottom = zip(*boxes, strict=True)
    return _rounded(min(left)), _rounded(min(top)), _rounded(max(right)), _rounded(max(bottom))


def _rounded(fraction: float) -> float:
    return round(fraction * _STEPS) / _STEPS


def _readings(words: list[Word]) -> tuple[OcrReading, ...]:
    """What each reader made of these words; its lowest confidence stands for all."""
    by_reader: dict[str, dict[int, tuple[str, float]]] = {}
    for index, word in enumerate(words):
        for reading in word.readings:
            by_reader.setdefault(reading.reader, {}).setdefault(
                index, (reading.text, reading.confidence)
            )
    return tuple(
        OcrReading(
            reader=reader,
            text=" ".join(text for text, _ in seen.values()),
            confidence=round(min(confidence for _, confidence in seen.values()), 2),
        )
        for reader, seen in by_reader.items()
    )
