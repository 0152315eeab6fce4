"""A match file of our own rendering of a score."""

from notalog.perform import perform

_NAMES = ["C,n", "C,#", "D,n", "D,#", "E,n", "F,n", "F,#", "G,n", "G,#", "A,n", "A,#", "B,n"]


def match_text(score, modules=(), touch=lambda velocity: velocity):
    """`touch` gives the velocity that the player makes of ours."""
    performance = perform(score, modules)
    lines = ["info(matchFileVersion,1.0.0).", "info(midiClockUnits,480).", "info(midiClockRate,500000)."]
    for turn, (start, end, played) in enumerate(performance.passages, 1):
        for note in (note for part in score.parts for note in part.notes if start <= note.onset < end):
            key, beat = round(note.midi), 4 * score.wholes(note.onset - start + played)
            place = f"{beat // 4 + 1}:1,{beat % 4 / 4},1/16,{float(beat):.4f},{float(beat) + 0.25:.4f}"
            velocity = min(127, max(1, round(touch(performance.notes[note.id].velocity))))
            lines.append(
                f"snote({note.id}-{turn},[{_NAMES[key % 12]}],{key // 12 - 1},{place},[])"
                f"-note(p{len(lines)},{key},{int(beat * 480)},{int(beat * 480) + 100},{velocity},0,0)."
            )
    return "\n".join(lines) + "\n"
