"""`circulars extract`"""

from collections.abc import Iterable, Iterator
from enum import StrEnum
from typing import TYPE_CHECKING, Annotated

import typer

from pipeline.cli import options
from pipeline.errors import CircularsError, ExitCode
from pipeline.nightly.settings import DEADLINE

if TYPE_CHECKING:
    from rich.text import Text

    from pipeline.extraction import Extraction


class ExtractFormat(StrEnum):
    TABLE = "table"
    JSON = "json"
    ROWS = "rows"


def register(app: typer.Typer) -> None:
    app.command()(extract)


def extract(
    paths: Annotated[list[str], typer.Argument(metavar="PATH...", help="Files or folders.")],
    output: Annotated[
        ExtractFormat,
        typer.Option("--format", help="json: full records with evidence. rows: a flat row a line."),
    ] = ExtractFormat.TABLE,
    jobs: options.JobsOption = None,
    deadline: options.DeadlineOption = DEADLINE,
    tesseract: options.TesseractOption = options.Tesseract.AUTO,
    scheduler: options.SchedulerOption = None,
    products: options.ProductsOption = None,
) -> None:
    """Read circulars and print what they say. Nothing is stored."""
    import sys
    from contextlib import closing
    from dataclasses import replace

    from pipeline.cli.progress import progress
    from pipeline.nightly.extract_files import extract_files
    from pipeline.record.findings import Status

    statuses: set[Status] = set()

    def noting(results: Iterable[tuple[str, "Extraction"]]) -> Iterator[tuple[str, "Extraction"]]:
        for path, extraction in results:
            statuses.add(extraction.record.status)
            yield path, extraction

    settings = options.settings_from(jobs, deadline, tesseract, scheduler, products)
    settings = replace(settings, rows_only=output is ExtractFormat.ROWS)
    # On a terminal the rows themselves show the progress.
    with (
        progress(each_file=False, bar=not sys.stdout.isatty()) as observer,
        closing(extract_files(paths, settings, observer)) as results,
    ):
        _print(noting(results), output)
    if not statuses:
        raise CircularsError(f"{', '.join(paths)}: no PDF or other file is in there.")
    raise typer.Exit(ExitCode.OK if statuses == {Status.ACCEPTED} else ExitCode.NEEDS_A_PERSON)


def _print(results: Iterable[tuple[str, "Extraction"]], output: ExtractFormat) -> None:
    import json

    from pipeline.cli.output import print_lines, write
    from pipeline.printable import printable
    from pipeline.record.row import to_row

    if output is ExtractFormat.ROWS:
        write(json.dumps(to_row(found.record, path)) + "\n" for path, found in results)
    elif output is ExtractFormat.JSON:
        from pipeline.changes.as_json import json_array
        from pipeline.exports.entry import Entry

        entries = (
            Entry.of(found.record, file=printable(path), documents=(found.document,))
            for path, found in results
        )
        write(json_array(entry.model_dump(mode="json") for entry in entries))
        write("\n")
    else:
        print_lines(line for path, found in results for line in _card(path, found))


def _card(path: str, extraction: "Extraction") -> Iterator["Text"]:
    from rich.text import Text

    from pipeline.changes.diff import compare
    from pipeline.changes.values import shown
    from pipeline.cli.explanation import finding_lines
    from pipeline.cli.output import STATUS_STYLES

    record = extraction.record
    yield Text.assemble((shown(path), "bold"), "  ", (record.status, STATUS_STYLES[record.status]))
    for value in compare(None, record):
        if value.field not in ("status", "findings"):
            yield Text(f"  {value.field:<23}{shown(value.new)}")
    for finding in record.findings:
        yield from finding_lines(finding)
    yield Text()
