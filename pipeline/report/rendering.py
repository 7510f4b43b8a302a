"""Templates to HTML. Whatever a document says stays text."""

import base64
import hashlib
from functools import cache
from pathlib import Path
from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from pipeline.printable import printable
from pipeline.report import excerpts, lines, words

_PACKAGE = Path(__file__).parent
_STYLES = ("page.css", "card.css", "forms.css", "actions.css", "print.css")
_SCRIPTS = ("filter.js", "keys.js")


def render(template: str, **context: Any) -> str:
    return environment().get_template(template).render(context)


@cache
def environment() -> Environment:
    made = Environment(
        loader=PackageLoader("pipeline.report"),
        autoescape=True,
        undefined=StrictUndefined,
        finalize=_printable,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
        optimized=False,  # folding constants takes longer than it saves in one report
    )
    made.globals |= {
        "words": words,
        "lines": lines,
        "differences_from": excerpts.differences,
        "style": _joined(_STYLES),
        "script": _joined(_SCRIPTS),
        "policy": policy,
    }
    return made


@cache
def policy(live: bool) -> str:
    """Only the page's own style and script count, and it can reach nothing but its server."""
    own = "'self'" if live else "'none'"
    return (
        f"default-src 'none'; style-src {_digest(_STYLES)}; script-src {_digest(_SCRIPTS)}; "
        f"img-src data:{' ' + own if live else ''}; form-action {own}; base-uri 'none'"
    )


@cache
def layout_version() -> str:
    """Changes with whatever draws a card, so that none from another release is shown."""
    files = [*sorted(_PACKAGE.glob("*.py")), *sorted(_PACKAGE.glob("templates/*"))]
    return hashlib.sha256(b"".join(file.read_bytes() for file in files)).hexdigest()


def _printable(value: object) -> object:
    """Control and direction characters could make a figure read as another."""
    if isinstance(value, str) and not isinstance(value, Markup) and not value.isprintable():
        return "\n".join(map(printable, value.expandtabs(4).splitlines()))
    return value


@cache
def _joined(names: tuple[str, ...]) -> Markup:
    return Markup("\n".join((_PACKAGE / "assets" / name).read_text("utf-8") for name in names))


def _digest(names: tuple[str, ...]) -> str:
    digest = hashlib.sha256(_joined(names).encode()).digest()
    return f"'sha256-{base64.b64encode(digest).decode()}'"
