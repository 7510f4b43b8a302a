import pytest

from benchmarks.edits import read_edits

EDITS = read_edits()


@pytest.mark.parametrize("edit", [e for e in EDITS if e.kind == "material"], ids=lambda e: e.new)
def test_a_material_edit_is_noticed(edit):
    assert edit.is_handled


def test_harmless_edits_pass():
    harmless = [edit for edit in EDITS if edit.kind == "harmless"]
    missed = [edit.new for edit in harmless if not edit.is_handled]
    assert len(missed) <= 0.15 * len(harmless), missed
