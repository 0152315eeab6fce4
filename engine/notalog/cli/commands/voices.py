from __future__ import annotations

from collections import defaultdict
from dataclasses import replace
from typing import TYPE_CHECKING

import click

from notalog.cli.options import (
    choices_file_option,
    chosen_modules,
    format_option,
    movement_option,
    place_options,
    settings_options,
    with_option,
)
from notalog.cli.output import plain, print_heading, print_json, print_rows, tallied

if TYPE_CHECKING:
    from notalog import Score, Settings
    from notalog.voices import StaffVoices, VoiceLink

_NOTES_SHOWN = 12


@click.command("voices")
@click.argument("path", metavar="SCORE", type=click.Path(allow_dash=True, readable=False))
@with_option
@choices_file_option
@click.option("-o", "--output", type=click.Path(), help="Write the score as MusicXML with its voices set.")
@click.option("--extract", is_flag=True, help="With -o: make each voice a part of its own; of one --part, or all.")
@click.option("--why", is_flag=True, help="Give the reason for each link where a staff has several voices.")
@place_options
@movement_option
@format_option()
@settings_options
def command(
    path: str,
    modules: tuple[str, ...],
    choices: str | None,
    output: str | None,
    extract: bool,
    why: bool,
    place: str | None,
    movement: int | None,
    output_format: str,
    settings: Settings,
) -> None:
    """Find the voices on each staff.

    They are read from what is printed; in kern, MEI and ABC they are the file's own where those are sound.

    The practical reader runs unless --with names strategies of the paper's parser. --part and --bars narrow the
    listing. A staff that cannot be parsed is a result, with status 0; `check --require parsable` gives a status.
    """
    from notalog.errors import NotalogError, naming
    from notalog.load import read_score
    from notalog.solver.chain import spans
    from notalog.voices import assign_voices, write_voices

    if extract and not output:
        raise NotalogError("--extract writes a score; name it with -o PARTS.musicxml")
    part, _, bars = (place or "").rpartition(":")
    if output and (bars or (part and not extract)):
        raise NotalogError("-o writes the whole score; leave out --bars, and --part unless with --extract")
    if choices and output and path == "-":
        raise NotalogError("--choices with -o reads the score twice, so it must be a file")
    if choices or not output:
        score = read_score(path, movement)
        modules = (*chosen_modules(choices, score, ["voices"]), *modules)
    if output:
        score, staves = write_voices(
            path, output, modules, extract=extract, part=part or None, reasons=why, movement=movement, settings=settings
        )
    else:
        staves = assign_voices(score, modules, reasons=why, settings=settings)
    if place:
        with naming(path):
            scopes = spans(score, place)
        staves = [_within(staff, range(*scopes[staff.part.id])) for staff in staves if staff.part.id in scopes]
    if why and not all(hasattr(staff, "links") for staff in staves):
        click.echo("--why lists the links of the practical reader; the paper's parser has only its remarks", err=True)
    if output_format == "json":
        print_json({"staves": [_to_json(score, staff, why) for staff in staves]})
    else:
        for staff in staves:
            _print_staff(score, staff, everything=place is not None and not output)
    if output:
        click.echo(f"Wrote {plain(output)}", err=True)


def _links(staff: StaffVoices) -> tuple[VoiceLink, ...]:
    return getattr(staff, "links", ())


def _within(staff: StaffVoices, times: range) -> StaffVoices:
    from notalog.voices import ReasonedVoices

    inside = {item.id for items in (staff.part.notes, staff.part.rests) for item in items if item.onset in times}
    voices = {name: [each for each in ids if each in inside] for name, ids in staff.voices.items()}
    rests = {name: [each for each in staff.rests.get(name, ()) if each in inside] for name in voices}
    present = [name for name in voices if voices[name] or rests[name]]
    changes = {
        "voices": {name: voices[name] for name in present},
        "rests": {name: rests[name] for name in present},
        "remarks": tuple(remark for remark in staff.remarks if remark.onset in times),
    }
    if isinstance(staff, ReasonedVoices):
        changes["links"] = tuple(link for link in staff.links if link.onset in times)
    return replace(staff, **changes)  # type: ignore[arg-type]


def _to_json(score: Score, staff: StaffVoices, why: bool) -> dict[str, object]:
    from notalog.score import place_of

    def at(time: int) -> dict[str, object]:
        return {**place_of(score, staff.part, time).to_json()}

    remarks = [{**remark._asdict(), **at(remark.onset)} for remark in staff.remarks]
    found = {"part": staff.part.id, "staff": staff.staff, "voices": staff.voices, "rests": staff.rests}
    links = {"links": [{**link._asdict(), **at(link.onset)} for link in _links(staff)]} if why else {}
    return {**found, "remarks": remarks, **links}


def _print_staff(score: Score, staff: StaffVoices, *, everything: bool) -> None:
    from notalog.score import place_of
    from notalog.voices.practical.symbols import name_of

    part = staff.part
    items = {item.id: item for items in (part.notes, part.rests) for item in items}
    print_heading(f"{part.label}{f', staff {staff.staff}' * (part.staves > 1)}: {tallied(len(staff.voices), 'voice')}")
    rows = []
    for name, ids in staff.voices.items():
        stems: dict[tuple[int, str], list[str]] = defaultdict(list)
        for item in sorted((items[each] for each in ids + staff.rests.get(name, [])), key=lambda item: item.onset):
            stems[item.onset, getattr(item, "chord", item.id)].append(name_of(item))
        bars = dict.fromkeys(place_of(score, part, time).bar for time, _ in [*stems][:1] + [*stems][-1:])
        line = ["+".join(heads) for heads in stems.values()]
        shown = line if everything or len(line) <= _NOTES_SHOWN else [*line[:_NOTES_SHOWN], "..."]
        span = f"bar{'s' * (len(bars) > 1)} {'-'.join(bars)}" if bars else ""
        rows.append((name, tallied(len(ids), "note"), span, " ".join(shown)))
    print_rows(rows)
    said = [
        (link.onset, f"{name_of(items[link.start])} to {name_of(items[link.end])}", link.message)
        for link in _links(staff)
    ]
    said += [
        (each.onset, each.kind if each.severity == "info" else each.severity, each.message) for each in staff.remarks
    ]
    said.sort(key=lambda row: row[0])
    print_rows((place_of(score, part, time).bar_and_beat, *words) for time, *words in said)
