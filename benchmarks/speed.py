"""Times the product side by side with other tools, start-up included. Linux only."""

import argparse
import json
import shutil
import sys
from collections.abc import Callable, Iterator
from operator import truediv
from pathlib import Path
from statistics import mean, median
from tempfile import TemporaryDirectory

from benchmarks.inputs import circular
from benchmarks.timing import Measurement, measure
from tests.support.pdfs import simulate_scan, typeset

CIRCULARS = Path(sys.executable).with_name("circulars")
_QUICK_STEPS = {"pdfplumber": 7, "pytesseract": 3}  # it reads every so many files
Row = tuple[str, str]  # the case, and what was measured


def _folder(path: Path, count: int, suffix: str, make: Callable[[int], bytes]) -> Path:
    path.mkdir()
    for number in range(count):
        (path / f"{number:05}{suffix}").write_bytes(make(number))
    return path


def _scan(number: int) -> bytes:
    return simulate_scan(typeset(circular(number)), seed=number)


def _extract(folder: Path, cores: int = 1) -> tuple[Measurement, str]:
    run = measure([CIRCULARS, "extract", folder, "--format", "rows", "--jobs", str(cores)], cores)
    statuses = [json.loads(line)["status"] for line in run.output.splitlines()]
    return run, f"{len(statuses)} files, {statuses.count('accepted')} accepted"


def _seconds(run: Measurement, options: argparse.Namespace) -> float:
    return run.cpu_seconds if options.cpu else run.seconds


def _their_seconds(
    baseline: str, files: list[Path], step: int, options: argparse.Namespace
) -> float:
    """In a quick run the other tool reads only some of the files, as its time grows with them."""
    command = [sys.executable, "-m", "benchmarks.baselines", baseline]
    seconds = _seconds(measure([*command, *files[::step]]), options)
    start_up = _seconds(measure(command), options) if step > 1 else 0.0
    return start_up + (seconds - start_up) * len(files) / len(files[::step])


def _against(baseline: str, what: str, folder: Path, options: argparse.Namespace) -> Row:
    """The two take turns, so that a slow spell of the machine falls on both."""
    files = sorted(folder.glob("*.pdf"))
    step = _QUICK_STEPS[baseline] if options.quick and len(files) > 12 else 1
    ours, theirs = [], []
    for _ in range(options.rounds):
        run, counts = _extract(folder)
        ours.append(_seconds(run, options))
        theirs.append(_their_seconds(baseline, files, step, options))
    times = sorted(map(truediv, theirs, ours))
    own, other, about = mean(ours), mean(theirs), "about " * (step > 1)
    figures = f"{own:.1f} s against {about}{other:.1f} s: {other / own:.1f} times"
    spread = f" ({times[0]:.1f} to {times[-1]:.1f})" * (len(times) > 1)
    return f"{what} ({counts}) against {baseline}", figures + spread


def text(work: Path, options: argparse.Namespace) -> Iterator[Row]:
    folder = options.pdfs or _folder(work / "pdfs", 600, ".pdf", lambda n: typeset(circular(n)))
    yield _against("pdfplumber", "Text PDFs", folder, options)


def scans(work: Path, options: argparse.Namespace) -> Iterator[Row]:
    folder = options.scans or _folder(work / "scans", 16, ".pdf", _scan)
    yield _against("pytesseract", "Scans", folder, options)
    if shutil.which("ocrmypdf") and not options.quick:
        yield _against("ocrmypdf", "Scans", folder, options)


def cores(work: Path, options: argparse.Namespace) -> Iterator[Row]:
    folder = options.scans or _folder(work / "more-scans", 24, ".pdf", _scan)
    (one, files), (two, _) = _extract(folder), _extract(folder, cores=2)
    times = one.seconds / two.seconds
    figures = f"{two.seconds:.1f} s against {one.seconds:.1f} s: {times:.2f} times"
    yield f"Scans ({files}), two cores against one", figures


def scale(work: Path, options: argparse.Namespace) -> Iterator[Row]:
    costs = []
    for count in (1_000, 10_000):
        inbox = _folder(work / f"inbox-{count}", count, ".txt", lambda n: circular(n).encode())
        store = work / f"store-{count}"
        night = [CIRCULARS, "run", inbox, "--store", store, "--jobs", "1", "--format", "json"]
        run = measure(night, memory=True)
        events = json.loads(run.output)["events"]["new"]
        costs.append((1000 * _seconds(run, options) / count, run.megabytes, events))
    (ms, megabytes, few), (more_ms, more_megabytes, many) = costs
    growth = f"{ms:.1f} ms to {more_ms:.1f} ms: {more_ms / ms - 1:+.0%}"
    yield f"Time per document, {few:,} to {many:,} events", growth
    growth = f"{megabytes:.0f} MB to {more_megabytes:.0f} MB: {more_megabytes / megabytes - 1:+.0%}"
    yield "Peak memory in the same runs", growth
    quiet = [_seconds(measure(night), options) for _ in range(5)]
    figures = f"median {median(quiet):.2f} s, worst {max(quiet):.2f} s"
    yield "Five nights with nothing new among 10,000 files", figures


SECTIONS = {section.__name__: section for section in (text, scans, cores, scale)}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", action="append", choices=SECTIONS, help="run just this section")
    parser.add_argument("--pdfs", type=Path, help="a folder of your own text PDFs")
    parser.add_argument("--scans", type=Path, help="a folder of your own scanned PDFs")
    parser.add_argument("--cpu", action="store_true", help="CPU time, for a busy machine")
    parser.add_argument("--quick", action="store_true", help="text and scans, in a few minutes")
    parser.add_argument(
        "--rounds",
        type=int,
        choices=range(1, 21),
        default=1,
        metavar="N",
        help="repeat each comparison",
    )
    options = parser.parse_args()
    print(f"| Case | {'CPU time' if options.cpu else 'Time'} |\n| --- | --- |")
    with TemporaryDirectory() as work:
        for name in options.only or (("text", "scans") if options.quick else SECTIONS):
            for row in SECTIONS[name](Path(work), options):
                print(f"| {' | '.join(row)} |", flush=True)


if __name__ == "__main__":
    main()
