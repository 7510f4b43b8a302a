"""A worker is handed several files at once."""

import pytest

from pipeline.nightly.extract_files import extract_files
from pipeline.nightly.processes import WorkerProcess
from pipeline.nightly.settings import Settings
from tests.events.notices import notice
from tests.nightly.readers import read_slowly, read_with_trouble


def outcomes(desk, names, **settings):
    paths = [desk.put(name, notice(circular_number=name)) for name in names]
    found = extract_files(paths, Settings(**settings))
    return [each.rejection or each.record.circular_number for _, each in found]


@pytest.mark.parametrize(("trouble", "code"), [("crash", "worker_crashed"), ("hang", "timed_out")])
def test_trouble_in_the_middle_of_a_turn_costs_only_that_file(desk, monkeypatch, trouble, code):
    turns, run = [], WorkerProcess.run

    def noting(worker, jobs, deadline):
        turns.append([job.name for job in jobs])
        return run(worker, jobs, deadline)

    monkeypatch.setattr(WorkerProcess, "run", noting)
    before, after = [f"a{n}" for n in range(20)], [f"b{n}" for n in range(20)]
    found = outcomes(desk, [*before, trouble, *after], jobs=1, deadline=1, reader=read_with_trouble)
    assert found == [*before, code, *after]
    assert max(map(len, turns)) > 1
    assert trouble == "hang" or [trouble] in turns  # it is tried again alone


def test_the_deadline_is_for_each_file_and_not_for_the_turn(desk):
    names = [f"a{n}" for n in range(32)]
    assert outcomes(desk, names, jobs=1, deadline=0.6, reader=read_slowly) == names
