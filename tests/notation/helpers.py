"""Small scores with exact pitches, and what a written file sounds."""

from notalog.load import parse_score
from notalog.notation import notate
from support import musicxml


def tone(name, alter=None, sign=None, duration=4, *, before="", extra=""):
    """A note on a letter such as `B4`. A sign that starts with `acc` is a SMuFL name."""
    altered = "" if alter is None else f"<alter>{alter}</alter>"
    printed = f'<accidental smufl="{sign}">other</accidental>' if str(sign).startswith("acc") else ""
    printed = printed or (f"<accidental>{sign}</accidental>" if sign else "")
    pitch = f"<pitch><step>{name[0]}</step>{altered}<octave>{name[1]}</octave></pitch>"
    tie, after = (extra, "") if extra.startswith("<tie") else ("", extra)
    return f"<note>{before}{pitch}<duration>{duration}</duration>{tie}{printed}{after}</note>"


def sounding(midi, duration=4, **details):
    octave = int(midi // 12)
    return tone(f"C{octave - 1}", f"{midi - 12 * octave:.7f}", None, duration, **details)


def save(folder, *bars, **options):
    path = folder / "in.musicxml"
    path.write_text(musicxml(*bars, **options))
    return path


def again(folder, notation, style, **options):
    (folder / "between.musicxml").write_bytes(notation.musicxml())
    return notate(folder / "between.musicxml", style, **options)


def sounds(notation):
    return [note.midi for part in parse_score(notation.musicxml()).parts for note in part.notes]


def names(notation):
    return " ".join(note.written.name for note in notation.notes)


def printed(notation):
    return [note.accidental for part in notation.score.parts for note in part.notes]
