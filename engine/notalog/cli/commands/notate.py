from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

import click

from notalog.cli.options import format_option, movement_option, rules_option
from notalog.cli.output import plain, print_json, print_rows, tallied
from notalog.errors import NotalogError

if TYPE_CHECKING:
    from notalog.notation import Notation, Style, Written

_SUFFIXES = (".musicxml", ".xml", ".mxl", ".svg", ".mid", ".midi")
_OFF_GRID_SHOWN = 5
_PLACED = "[PART[/STAFF]=]STYLE"


@click.command("notate")
@click.argument("path", metavar="[SCORE]", required=False, type=click.Path(allow_dash=True, readable=False))
@click.option("--pitch", metavar="P", help="One pitch in place of a score: 71.36, 75/49, 386c, 440Hz or Eb4.")
@click.option("--style", "styles", metavar=_PLACED, multiple=True, help="A name, a .toml style or a .scl tuning.")
@click.option("-o", "--output", type=click.Path(), help="A .musicxml, .mxl, .svg or .mid file.")
@click.option("--transpose", metavar="INTERVAL", help="By cents (700c), a ratio (3/2) or steps (-2steps).")
@click.option("--fit", is_flag=True, help="Move each note to the nearest step of the tuning.")
@click.option(
    "--tuning", metavar="T[@PITCH]", help="In place of the style's own: a .scl file, 19edo, 13ed3 or a style."
)
@click.option("--strings", metavar="P,P,...", help="The open strings of a tablature, from the bottom line up.")
@click.option("--from", "origins", metavar=_PLACED, multiple=True, help="Take sounds from the signs of this style.")
@click.option("--concert", is_flag=True, help="Write transposing instruments as they sound.")
@click.option("--cents", is_flag=True, help="Print the deviation of each note that is off the grid.")
@click.option("--list", "listing", is_flag=True, help="List the styles; with SCORE, those that suit it.")
@click.option("--show", metavar="STYLE", help="Print a style's file, to copy and change.")
@movement_option
@format_option()
@rules_option
def command(
    *,
    path: str | None,
    pitch: str | None,
    styles: tuple[str, ...],
    output: str | None,
    transpose: str | None,
    fit: bool,
    tuning: str | None,
    strings: str | None,
    origins: tuple[str, ...],
    concert: bool,
    cents: bool,
    listing: bool,
    show: str | None,
    movement: int | None,
    output_format: str,
    rules: tuple[str, ...],
) -> None:
    """Write a score or a pitch in another style of notation.

    SCORE may also be a plain list of cents or ratios. Notes keep their sound unless you transpose or fit them.
    Without -o, the written notes are listed.
    """
    from notalog.notation import notate, notate_pitch
    from notalog.settings import Settings

    if listing or show:
        _show_style(show) if show else _list_styles(path, output_format)
        return
    if (path is None) == (pitch is None):
        raise NotalogError("give either a SCORE or --pitch")
    if not styles:
        raise NotalogError("name a style with --style; `notalog notate --list` shows them")
    if output and (pitch or Path(output).suffix.lower() not in _SUFFIXES):
        raise NotalogError(
            "-o needs a SCORE" if pitch else f"the name must end in one of {', '.join(_SUFFIXES)}", output
        )
    chosen, read_as = _load(styles, tuning, strings), _load(origins, None, None)
    if strings and not any(style.clef.sign == "TAB" for style in chosen.values()):
        raise NotalogError("--strings needs a tablature, such as --style guitar-tab")
    settings = Settings(rules=rules)
    if path is None:
        if chosen.keys() | read_as.keys() != {""}:
            raise NotalogError("a single pitch has no parts; write --style STYLE")
        written = notate_pitch(
            pitch or "", chosen[""], transpose=transpose, fit=fit, read_as=read_as.get(""), settings=settings
        )
        print_json(written.to_json()) if output_format == "json" else print_rows(_pitch_rows(written), indent=0)
        return
    notation = notate(
        path, chosen, transpose=transpose, fit=fit, read_as=read_as, concert=concert, cents=cents, movement=movement,
        settings=settings,
    )  # fmt: skip
    inputs = [path, *(str(file) for style in (*chosen.values(), *read_as.values()) for file in style.files)]
    _report(notation, _write(notation, output, inputs) if output else [], output_format)


def _load(given: tuple[str, ...], tuning: str | None, strings: str | None) -> dict[str, Style]:
    from notalog.notation import load_style

    chosen = {}
    for text in given:
        place, _, name = ("", "", text) if Path(text).suffix and Path(text).is_file() else text.rpartition("=")
        if place.strip() in chosen:
            raise NotalogError(f"two styles are given for {place or 'the whole score'}; write PART=STYLE for each part")
        chosen[place.strip()] = load_style(name, tuning=tuning, strings=strings.split(",") if strings else ())
    return chosen


def _show_style(name: str) -> None:
    from notalog.notation.style import style_file

    click.echo(style_file(name).read_text(encoding="utf-8"), nl=False)


def _list_styles(path: str | None, output_format: str) -> None:
    from notalog.notation import styles, suitable_styles
    from notalog.notation.source import open_source

    found = suitable_styles(open_source(path).document.score) if path else styles()
    if output_format == "json":
        print_json({"styles": [style.to_json() for style in found]})
    else:
        print_rows(((style.name, style.kind, style.summary) for style in found), indent=0)


def _pitch_rows(written: Written) -> list[tuple[str, str]]:
    rows = [
        ("name", ", ".join([written.name, *written.details()])),
        ("accidentals", " ".join(written.accidentals) or "none"),
        ("written", str(written.written)),
        ("position", str(written.position)),
        ("sounding", f"{written.sounding:.7g}"),
    ]
    if written.cents != written.error_cents:
        rows.append(("deviation", f"{written.cents:+.2f} cents"))
    return [*rows, ("off the grid", f"{written.error_cents:+.2f} cents")] if written.error_cents else rows


def _write(notation: Notation, output: str, inputs: list[str]) -> list[str]:
    """Further pages of an SVG are numbered: out.svg, out-2.svg."""
    from notalog.files import write_atomically
    from notalog.writers.archive import packed

    target = Path(output)
    suffix = target.suffix.lower()
    contents: list[str] | list[bytes]
    if suffix == ".svg":
        contents, warnings = notation.svg()
        notation.notices += [f"Verovio: {warning}" for warning in warnings]
    elif suffix in (".mid", ".midi"):
        contents = [notation.midi()]
    else:
        contents = [packed(notation.musicxml()) if suffix == ".mxl" else notation.musicxml()]
    names = [output, *(str(target.with_stem(f"{target.stem}-{page}")) for page in range(2, len(contents) + 1))]
    for index, name in enumerate(names):
        write_atomically(name, contents[index], inputs=inputs)
    return names


def _report(notation: Notation, files: list[str], output_format: str) -> None:
    count, shown = notation.off_grid(_OFF_GRID_SHOWN)
    warnings = [f"{each.place}: {each.written.name} is {each.written.error_cents:+.1f} cents off" for each in shown]
    if count:
        more = f", the first {len(shown)} listed above" if count > len(shown) else ""
        warnings.append(f"{tallied(count, 'note')} off the grid{more}; the sound is kept, and --fit would move it")
    for warning in (*notation.notices, *warnings):
        click.echo(f"notalog: warning: {plain(warning)}", err=True)
    if output_format == "json":
        staves = [{"part": part, "staff": staff, "style": style.name} for part, staff, style in notation.staves]
        notes = [note.to_json() for note in notation.notes]
        print_json({"files": files, "staves": staves, "notes": notes, "notices": notation.notices})
    elif files:
        click.echo(f"Wrote {files[0]}" + (f" to {files[-1]}" if files[1:] else ""))
    else:
        print_rows(
            (
                (
                    str(note.place), note.written.name, f"{note.written.sounding:.3f}",
                    f"{note.written.cents:+.1f}c" if abs(note.written.cents) >= 0.05 else "",
                    " ".join([*note.written.details(), *note.written.accidentals]),
                )
                for note in notation.notes
            ),
            indent=0,
        )  # fmt: skip
