from notalog.perform import played_notes, playing_order
from support import note, score_of


def test_a_tie_without_its_stop_holds_only_if_its_pitch_follows():
    start = '<tie type="start"/>'
    score = score_of(note("C4", 4, start) + note("C4") + note("D4", 4, start) + note("E4"))
    sounds = played_notes(score, score.parts[0], playing_order(score))
    assert [(sound.note.midi, sound.start, sound.end) for sound in sounds] == [(60, 0, 8), (62, 8, 12), (64, 12, 16)]
