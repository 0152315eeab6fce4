from __future__ import annotations

from typing import TYPE_CHECKING

import click

from notalog.cli.options import format_option, tell_of_losses
from notalog.cli.output import OutputFile, plain, print_json, tallied

if TYPE_CHECKING:
    from notalog.mend import Mending


@click.command("mend")
@click.argument("path", metavar="SCORE", type=click.Path(allow_dash=True, readable=False))
@click.option(
    "-o",
    "--output",
    type=OutputFile(".musicxml", ".xml", ".mxl"),
    help="Write the score with the best repair of each bar, as .musicxml or .mxl.",
)
@format_option()
def command(path: str, output: str | None, output_format: str) -> None:
    """Repair bars that do not add up, as optical recognition leaves them.

    Lists the likeliest repairs of each bar with their reasons. A bar is left as it is if none is convincing.
    In MusicXML, -o changes nothing else; any other format is converted to MusicXML.
    """
    from notalog.files import write_atomically
    from notalog.mend import mend

    mending = mend(path)
    tell_of_losses(mending.score)
    if output:
        write_atomically(output, mending.musicxml(compressed=output.lower().endswith(".mxl")), inputs=[path])
        if mending.score.format != "musicxml":
            click.echo(f"notalog: {path}: only MusicXML is edited in place, so {output} is a conversion", err=True)
    if output_format == "json":
        print_json(mending.to_json())
    else:
        _print(mending, output)


def _print(mending: Mending, output: str | None) -> None:
    parts, labels = mending.score.parts, [part.label for part in mending.score.parts]
    names = {part.id: part.label + f" ({part.id})" * (labels.count(part.label) > 1) for part in parts}
    for bar in mending.bars:
        lines = [f"{names.get(bar.part, bar.part)}, bar {bar.bar}: {bar.problem}"]
        lines += [f"  {number}. {repair}" for number, repair in enumerate(bar.repairs, 1)]
        if bar.remark:
            lines.append(f"  {'Note' if bar.repairs else 'Left as it is'}: {bar.remark}")
        lines += [f"  ?  {guess}" for guess in bar.guesses]
        click.echo("\n".join(map(plain, lines)))
    mended = sum(bool(bar.repairs) for bar in mending.bars)
    if mending.bars:
        done = f"mended in {output}" if output else "can be mended with -o"
        click.echo(f"{tallied(len(mending.bars), 'faulty bar')}: {mended} {done}, {len(mending.bars) - mended} left.")
    else:
        click.echo("Nothing to mend.")
