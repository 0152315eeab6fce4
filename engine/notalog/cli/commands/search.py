from __future__ import annotations

import os
import re
from typing import TYPE_CHECKING

import click

from notalog.cli.options import format_option, movement_option
from notalog.cli.output import OutputFile, plain, print_json, tallied

if TYPE_CHECKING:
    from notalog.search import Hit

_MODES = ("exact", "chromatic", "diatonic", "rhythm", "lyrics", "tree", "approximate")


@click.command("search")
@click.argument("query")
@click.option("--db", required=True, metavar="FILE", help="An index made by `notalog index`.")
@click.option("--mode", type=click.Choice(_MODES), help="[default: exact, or tree for a term]")
@click.option("--mirror", "--mirrored", is_flag=True, help="Find the melody upside down as well.")
@click.option("--limit", type=int, metavar="N", help="At most N hits.  [default: all, or 20 if approximate]")
@click.option("--bars", metavar="FROM-TO", help="QUERY is a score: search for these bars of it.")
@click.option("--part", metavar="PART", help="Take the bars from this part, by id or name.")
@click.option("--voice", metavar="VOICE", help="Take the bars from this voice, such as 2.v1.")
@movement_option
@click.option("-o", "--output", type=OutputFile(".html"), help="Also write the hits, engraved, to this HTML page.")
@format_option()
def command(
    query: str,
    db: str,
    mode: str | None,
    mirror: bool,
    limit: int | None,
    bars: str | None,
    part: str | None,
    voice: str | None,
    movement: int | None,
    output: str | None,
    output_format: str,
) -> None:
    """Find a melody, a rhythm or words in indexed scores.

    QUERY is a melody ('C4 D4 E4', or with durations 'C4:4. D4:8 E4:2'), a rhythm term ('d4(N,N:2,N)'), words, or a
    score.

    \b
    exact        the same pitches, and the same durations if you give any
    chromatic    the same intervals in semitones, in any key
    diatonic     the same intervals in steps of the scale
    rhythm       the same proportions of durations, at any speed
    lyrics       the same words
    tree         a bar, or a part of one, that is divided like the term
    approximate  the nearest melodies, in any key
    """
    import notalog
    from notalog import search

    is_score = bool(bars or part or voice or movement) or (mode != "lyrics" and _names_a_file(query))
    wanted = search.passage(notalog.read_score(query, movement), bars, part=part, voice=voice) if is_score else query
    hits = search.search(wanted, db, mode, mirror=mirror, limit=limit)
    if output:
        from notalog.files import write_atomically

        heading = f"Search for {query}" + (f", bars {bars}" if bars else "") + (f" ({mode})" if mode else "")
        inputs = {db, query if is_score else None, *(hit.path for hit in hits)}
        write_atomically(output, search.hits_page(hits, heading), inputs=inputs)
    if output_format == "json":
        print_json({"hits": [hit.to_json() for hit in hits]})
    else:
        click.echo("".join(map(_describe, hits)), nl=False)
        files = tallied(len({hit.path for hit in hits}), "file")
        click.echo(f"{tallied(len(hits), 'hit')} in {files}." if hits else "No hits.")


def _names_a_file(query: str) -> bool:
    return query == "-" or os.path.isfile(query) or bool(re.search(r"\.[A-Za-z]{2,}$", query))  # noqa: PTH113


def _describe(hit: Hit) -> str:
    movement = f" no. {hit.movement} {hit.title}".rstrip() if hit.movement > 1 else ""
    notes = [*([f"distance {hit.distance:g}"] if hit.distance else []), *(["mirrored"] if hit.mirrored else [])]
    return plain(f"{hit.path}{movement}: {hit.where}" + (f" ({', '.join(notes)})" if notes else "")) + "\n"
