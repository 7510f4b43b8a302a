"""Imports spaCy's matcher without its pipelines and command line, which take twice as long."""

import sys
from contextlib import suppress
from importlib import import_module
from importlib.util import find_spec, module_from_spec


def import_matcher_only() -> None:
    """Skips `spacy/__init__.py`. Only for a process of our own: nothing else of spaCy is set up."""
    if "spacy" in sys.modules or not (spec := find_spec("spacy")):
        return
    sys.modules["spacy"] = module_from_spec(spec)
    try:
        with suppress(ImportError):  # a release whose parts need the whole is imported whole later
            import_module("spacy.tokens")
            import_module("spacy.matcher")
    finally:
        del sys.modules["spacy"]
