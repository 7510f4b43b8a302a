"""Scores labelled documents: `python -m benchmarks.accuracy [SET] [--form text] [-v]`."""

import argparse
import json
import re
from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal, InvalidOperation
from pathlib import Path

from pipeline.extraction import extract
from pipeline.record.row import Row, to_row

CORPUS = Path(__file__).parents[1] / "fixtures" / "corpus"
SHORTFALLS = CORPUS / "shortfalls.json"
_SIDE_ACTIONS = {"isin_change", "name_change"}


@dataclass(frozen=True)
class Score:
    name: str
    label: Row
    row: Row

    @property
    def wrong(self) -> list[str]:
        columns = (column for column in self.label if column != "status")
        return [c for c in columns if _compared(c, self.label[c]) != _compared(c, self.row[c])]

    @property
    def values(self) -> list[str]:
        """An empty field that stays empty earns nothing; one that gets filled counts against."""
        filled = [column for column, value in self.label.items() if value not in (None, [])]
        return [column for column in {*filled, *self.wrong} if column != "status"]

    @property
    def is_silent_error(self) -> bool:
        should_wait = self.label.get("status") in ("review", "rejected")
        return self.row["status"] == "accepted" and bool(self.wrong or should_wait)

    @property
    def is_lost(self) -> bool:
        return self.row["status"] == "rejected" and self.label.get("kind") != "other"

    @property
    def shortfalls(self) -> list[str]:
        """Each way in which the row is worse than its label."""
        found = {
            "silent error": self.is_silent_error,
            "lost": self.is_lost,
            "status": self.label.get("status") not in (None, self.row["status"]),
        }
        return [*self.wrong, *(name for name, applies in found.items() if applies)]


def _compared(column: str, value: object) -> object:
    if isinstance(value, list):
        if column == "actions":
            return set(value) - _SIDE_ACTIONS or set(value)
        return sorted(value) if column.endswith("_codes") else value
    if column == "company" and isinstance(value, str):
        return re.sub(r"\W", "", value).casefold()
    try:
        return Decimal(value) if isinstance(value, str) else value
    except InvalidOperation:
        return value


def score(document: Path) -> Score:
    path = document.parents[1] / "labels" / f"{document.stem}.json"
    label = json.loads(path.read_text(encoding="utf-8"))
    record = extract(document.read_bytes(), document.name).record
    columns = {key: value for key, value in label.items() if not key.startswith("_")}
    return Score(document.stem, columns, to_row(record, document.name))


def summary(scores: Iterable[Score]) -> str:
    scores = list(scores)
    values = sum(len(each.values) for each in scores)
    right = values - sum(len(each.wrong) for each in scores)
    sound = [each for each in scores if each.label.get("status") == "accepted"]
    through = sum(not each.shortfalls for each in sound)
    return (
        f"{len(scores)} documents: values {right}/{values} ({right / (values or 1):.1%}), "
        f"silent errors {sum(each.is_silent_error for each in scores)}, "
        f"lost {sum(each.is_lost for each in scores)}, straight through {through}/{len(sound)}"
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("set", type=Path, nargs="?", default=CORPUS, help="a folder with labels/")
    parser.add_argument("--form", default="text", help="its subfolder of documents")
    parser.add_argument("-v", action="store_true", help="list every shortfall")
    parser.add_argument("--record", action="store_true", help=f"rewrite {SHORTFALLS.name}")
    args = parser.parse_args()
    scores = [score(path) for path in sorted((args.set / args.form).iterdir())]
    short = {each.name: each for each in scores if each.shortfalls}
    for name, each in short.items() if args.v else ():
        print(f"{name}: {each.row['status']}, {', '.join(each.shortfalls)}", *each.row["findings"])
        for column in each.wrong:
            print(f"    {column}: labelled {each.label[column]}, read {each.row[column]}")
    if args.record:
        listed = {name: each.shortfalls for name, each in short.items()}
        (args.set / SHORTFALLS.name).write_text(json.dumps(listed, indent=1) + "\n")
    print(summary(scores))


if __name__ == "__main__":
    main()
