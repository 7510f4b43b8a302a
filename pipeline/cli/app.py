"""Assembles the commands, and turns their errors into messages and exit codes."""

import errno
import gc
import importlib
import os
import pkgutil
import sys
from contextlib import suppress
from typing import Annotated, Any

import typer
from typer.core import TyperGroup
from typer.main import get_group

from pipeline.cli import commands
from pipeline.errors import CircularsError, ExitCode
from pipeline.nightly.settings import ONE_THREAD
from pipeline.printable import printable

# The order of a day's work. Commands not named here follow.
_ORDER: tuple[str, ...] = (
    "run",
    "extract",
    "list",
    "show",
    "diff",
    "review",
    "accept",
    "correct",
    "reject",
)
_ORDER += ("join", "split", "enter", "undo", "decisions", "approve", "revoke", "wordings")
_OBJECTS_BETWEEN_COLLECTIONS = 50_000
_OUT_OF_SPACE = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)


class _Commands(TyperGroup):
    """Builds only the commands that are asked for: all of them would slow every start."""

    def invoke(self, ctx: Any) -> Any:
        try:
            try:
                return super().invoke(ctx)
            finally:
                sys.stdout.flush()  # while a failure can still be told
        except OSError as error:
            if error.errno not in _OUT_OF_SPACE:
                raise
            typer.echo(f"error: cannot write: {error.strerror}. Free some space.", err=True)
            with suppress(OSError):
                sys.stdout.close()  # or Python would try the rest again as it exits
            raise typer.Exit(ExitCode.FAILED) from None
        except CircularsError as error:
            typer.echo(f"error: {printable(str(error))}", err=True)
            raise typer.Exit(error.exit_code) from None

    def get_command(self, ctx: Any, cmd_name: str) -> Any:
        self._load(cmd_name)
        return super().get_command(ctx, cmd_name)

    def list_commands(self, ctx: Any) -> list[str]:
        self._load(None)
        known = [name for name in _ORDER if name in self.commands]
        return known + sorted(self.commands.keys() - set(known))

    def _load(self, command: str | None) -> None:
        """Until the command is found, starting with the module of its name."""
        modules = (module.name for module in pkgutil.iter_modules(commands.__path__))
        for module in sorted(modules, key=lambda module: module != command):
            if command in self.commands:
                return
            part = typer.Typer()
            importlib.import_module(f"{commands.__name__}.{module}").register(part)
            self.commands.update(get_group(part).commands)


app = typer.Typer(
    cls=_Commands, no_args_is_help=True, add_completion=False, pretty_exceptions_enable=False
)


def _print_version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        from pipeline.rules import rules_version

        typer.echo(f"eurex-circulars {version('eurex-circulars')} (rules {rules_version()})")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool,
        typer.Option("--version", callback=_print_version, is_eager=True, help="Show the version."),
    ] = False,
) -> None:
    """Turn Eurex corporate-action circulars into validated records.

    Exit codes: 0 all is well, 1 failed, 2 wrong usage, 3 something needs a person.
    """


def main() -> None:
    for name, value in ONE_THREAD.items():
        os.environ.setdefault(name, value)
    # Or pydantic would search every installed package for one.
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "__all__")
    # Imports make many lasting objects. Looking through them for garbage, again and again and
    # once more at the end, would take a tenth of a short command's time.
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    try:
        app(prog_name="circulars")
    finally:
        gc.freeze()
