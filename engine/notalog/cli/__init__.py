"""The `notalog` command. Each file in commands/ is one subcommand, named like the file.

Those files import the engine inside their functions, so that `--help` answers at once.
"""

import io
import os
import pkgutil
import shlex
import sys
import warnings
from importlib import import_module

import click

from notalog.cli import commands
from notalog.errors import NotalogError
from notalog.lifetime import short_lived

EXIT_FINDINGS = 1
EXIT_UNUSABLE = 2
# As a shell reports SIGINT and SIGPIPE. Click would give 1, which here means findings.
EXIT_INTERRUPTED = 130
EXIT_PIPE_CLOSED = 141

GROUPS = {
    "Proofread": ("check", "report", "compare", "mend", "profile", "properties"),
    "Interpret": ("interpret", "perform", "dynamics", "readings", "voices"),
    "Ask": ("query", "search", "index", "facts"),
    "Learn the rules": ("explain", "modules"),
    "More": ("notate", "timing", "tree", "sum", "generate"),
}

_FIRST_STEPS = """\b
To start:
  notalog check SCORE                   proofread it
  notalog report SCORE -o report.html   see the findings on the engraved page
  notalog explain RULE                  learn why a rule objects
"""


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return sorted(module.name for module in pkgutil.iter_modules(commands.__path__))

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in self.list_commands(ctx):
            return None
        command: click.Command = import_module(f"{commands.__name__}.{cmd_name}").command
        return command

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        width = max(map(len, self.list_commands(ctx)))
        for title, names in GROUPS.items():
            found = ((name, self.get_command(ctx, name)) for name in names)
            rows = [(name.ljust(width), each.get_short_help_str(limit=120)) for name, each in found if each]
            with formatter.section(title):
                formatter.write_dl(rows)

    def invoke(self, ctx: click.Context) -> object:
        try:
            with warnings.catch_warnings():
                warnings.showwarning = lambda message, *_, **__: click.echo(f"notalog: warning: {message}", err=True)
                return super().invoke(ctx)
        except NotalogError as error:
            click.echo(f"notalog: {error}", err=True)
            ctx.exit(EXIT_UNUSABLE)
        except KeyboardInterrupt:
            click.echo("notalog: interrupted", err=True)
            ctx.exit(EXIT_INTERRUPTED)
        except BrokenPipeError:
            for stream in (sys.stdout, sys.stderr):  # Or flushing them on the way out would fail again.
                os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
            ctx.exit(EXIT_PIPE_CLOSED)


@click.group(
    cls=_Commands,
    epilog=_FIRST_STEPS,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
)
@click.version_option(package_name="notalog")
def cli() -> None:
    """Read music notation the way a musician does, and show the reasoning.

    A score is MusicXML, MuseScore, MEI, Humdrum kern, ABC or a file of facts; - is standard input.
    Exit status: 0 fine, 1 findings at warning or above, 2 unusable input or call.
    """


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding=stream.encoding if stream.isatty() else "utf-8", errors="backslashreplace")
    try:
        with short_lived():
            cli(prog_name="notalog")
    except Exception as error:
        if os.environ.get("NOTALOG_DEBUG"):
            raise
        click.echo(f"notalog: {shlex.join(sys.argv[1:])}: {_last_resort(error)}", err=True)
        sys.exit(EXIT_UNUSABLE)


def _last_resort(error: Exception) -> str:
    if isinstance(error, MemoryError):
        return "there is not enough memory for this"
    if isinstance(error, OSError) and error.strerror:
        return error.strerror.lower()
    return f"internal error: {type(error).__name__}: {error} (NOTALOG_DEBUG=1 shows where)"
