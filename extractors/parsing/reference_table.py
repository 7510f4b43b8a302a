"""The table of old and new ISINs, whatever the order of its columns."""

from extractors.parsing.candidates import Column, Parsed
from extractors.parsing.passage import Passage, joined
from extractors.parsing.reference_rows import Fills, read_row, table_fault
from grammars.labels.phrases import NEW, OLD, Heading
from grammars.lexing.confusions import one_slip_from
from grammars.lexing.tokens import Type

_UNDERLYING = (Column.UNDERLYING_OLD, Column.UNDERLYING_NEW)
_PRODUCT = (Column.PRODUCT_OLD, Column.PRODUCT_NEW)
_USUAL_ORDERS: dict[int, list[list[Fills]]] = {
    4: [
        [_UNDERLYING[:1], _UNDERLYING[1:], _PRODUCT[:1], _PRODUCT[1:]],
        [_UNDERLYING[:1], _PRODUCT[:1], _UNDERLYING[1:], _PRODUCT[1:]],
    ],
    3: [[_UNDERLYING[:1], _UNDERLYING[1:], _PRODUCT], [_UNDERLYING, _PRODUCT[:1], _PRODUCT[1:]]],
    2: [[_UNDERLYING[:1], _UNDERLYING[1:]], [_UNDERLYING, _PRODUCT]],
}
_COLUMN_WORDS = (
    Heading.PRODUCT, Heading.UNDERLYING, Heading.PRODUCT_ISIN, Heading.NAME, Heading.ISIN, OLD, NEW,
)  # fmt: skip


def read_reference_tables(passages: list[Passage], parsed: Parsed) -> set[Passage]:
    used: set[Passage] = set()
    header: list[Passage] = []
    end = 0
    with_isins = [index for index, passage in enumerate(passages) if _has_isin(passage)]
    # A row has an ISIN on the line of its code, or on the next.
    for index in sorted({*with_isins, *(index - 1 for index in with_isins)}):
        rows, stop = _rows_from(passages, index) if index >= end else ([], end)
        if not rows:
            continue
        end = stop
        above = _header_above(passages, index)
        # A table that runs over a page may or may not repeat its header.
        header = above or header
        _table(header, rows, parsed)
        used.update(above, passages[index:end])
    return used


def _has_isin(passage: Passage) -> bool:
    if len(passage.words) <= 24:
        for text in passage.texts:
            if len(text) >= 10 and text[:2].isupper():
                return Type.ISIN in passage.sentence.types
    return False


def _is_code(passage: Passage) -> bool:
    short = (
        0 < len(passage.words) <= 7
        and len(passage.texts[0]) <= 20
        and passage.text.upper() == passage.text
    )
    return (
        short
        and passage.sentence.types <= {Type.CODE, Type.MARK, Type.ARROW}
        and Type.CODE in passage.sentence.types
    )


def _rows_from(passages: list[Passage], index: int) -> tuple[list[Passage], int]:
    rows = []
    while index < len(passages):
        passage = passages[index]
        end = index + 1
        if _is_code(passage):  # a copy from a web page has each cell on a line of its own
            while (
                end < len(passages) and len(passages[end].words) == 1 and _has_isin(passages[end])
            ):
                end += 1
            passage = joined(passages[index:end])
        if not _has_isin(passage) or not _is_row(passage):
            break
        rows.append(passage)
        index = end
    return rows, index


def _is_row(passage: Passage) -> bool:
    sentence = passage.sentence
    isins = sentence.typed(Type.ISIN)
    first = sentence.token(sentence.skip(0, marks="|."))
    if passage.is_row and len(isins) >= 2:
        return len(passage.cells[0].text) <= 12 or first.type is Type.CODE
    opens_with_code = first.type is Type.CODE and not sentence.at(
        sentence.skip(0, marks="|."), Heading.ISIN
    )
    only_codes = all(token.type is not Type.WORD for token in sentence.tokens[: isins[-1]])
    in_cells = len(passage.cell_starts) > 2 and _is_code(passage.cells[0])
    return opens_with_code and ((len(isins) >= 2 and only_codes) or in_cells)


def _header_above(passages: list[Passage], index: int) -> list[Passage]:
    start = index
    while start > 0 and index - start < 16:
        above = passages[start - 1]
        is_prose = not above.is_row and (
            (above.text.endswith((".", ":")) and len(above.words) > 4) or len(above.words) > 24
        )
        if is_prose or not above.sentence.has(*_COLUMN_WORDS) or Type.ISIN in above.sentence.types:
            break
        start -= 1
        if above.is_row and above.cells[0].words and above.cells[0].sentence.has(Heading.PRODUCT):
            break
    return passages[start:index]


def _columns(header: list[Passage]) -> list[Fills]:
    if all(passage.is_row for passage in header) and len({len(p.cells) for p in header}) == 1:
        titles = [joined(list(cells)) for cells in zip(*(p.cells for p in header), strict=True)]
    else:
        titles = [cell for passage in header for cell in passage.cells]
    return [_column(title) if title.words else () for title in titles]


def _column(title: Passage) -> Fills:
    has = title.sentence.has
    if has(Heading.NAME):
        fields = (Column.NAME_OLD, Column.NAME_NEW)
    elif has(Heading.PRODUCT_ISIN):
        fields = _PRODUCT
    elif has(Heading.UNDERLYING, Heading.ISIN):
        fields = _UNDERLYING
    elif has(Heading.PRODUCT):
        return (Column.NEW_CODE,) if has(NEW) and not has(OLD) else (Column.CODE,)
    else:
        return ()
    old, new = has(OLD), has(NEW)
    if not old and not new:  # small type suffers most in a scan
        words = ("\n".join(cue.patterns(title.language)) for cue in (OLD, NEW))
        old, new = (bool(one_slip_from(title.texts[-1], listed)) for listed in words)
    return fields if old == new else fields[:1] if old else fields[1:]


def _table(header: list[Passage], rows: list[Passage], parsed: Parsed) -> None:
    columns = _columns(header)
    isin_columns = [
        column for column in columns if column and column[0] in (*_UNDERLYING, *_PRODUCT)
    ]
    filled = [field for column in isin_columns for field in column]
    widest = max(len(row.sentence.typed(Type.ISIN)) for row in rows)
    readable = len(filled) == len(set(filled)) and len(isin_columns) <= widest <= len(filled)
    if not readable:
        fitting = [order for order in _USUAL_ORDERS.get(widest, []) if _fits(order, rows)]
        isin_columns = (fitting or _USUAL_ORDERS.get(widest, [[]]))[0]
        columns = []
        if len(fitting) != 1:
            parsed.candidates.append(table_fault("table with unknown columns", rows[0]))
    for row in rows:
        read_row(row, columns, isin_columns, parsed)


def _fits(order: list[Fills], rows: list[Passage]) -> bool:
    """Every row has the same underlyings, and a product's ISIN is its share's or a German one."""
    underlyings = set()
    for row in rows:
        isins = (row.sentence.tokens[index].text for index in row.sentence.typed(Type.ISIN))
        read = {field: isin for column, isin in zip(order, isins, strict=False) for field in column}
        old, new = map(read.get, _UNDERLYING)
        before, after = (read.get(field, "DE") for field in _PRODUCT)
        if before != old and not (before.startswith("DE") and after.startswith("DE")):
            return False
        underlyings.add((old, new))
    return len(underlyings) == 1
