"""The oracle for scores: their notes and rests, listed without any tree."""

from collections import Counter

from notalog.rhythm import canonical_form, format_term, format_word, parse_term, parse_word, score_tree, timed_events
from notalog.rhythm.model import read_pitch


def written_events(score):
    found = Counter()
    for part in score.parts:
        notes = {note.id: note for note in part.notes if note.duration}
        first_of, ends = {}, {note.id: note.end for note in part.notes}
        ties = [link for link in part.links if link.kind == "tie" and link.start in notes and link.end in notes]
        for link in sorted(ties, key=lambda link: notes[link.start].onset):
            first = first_of.get(link.start, link.start)
            if link.end in ends and ends[first] == notes[link.end].onset == notes[link.start].end:
                first_of[link.end], ends[first] = first, ends.pop(link.end)
        for note in part.notes:
            if note.id in ends:
                pitch = note.pitch.height, round(note.pitch.alter, 5)
                found[part.id, score.wholes(note.onset), score.wholes(ends[note.id]), pitch] += 1
        for rest in part.rests:
            if rest.visible:
                found[part.id, score.wholes(rest.onset), score.wholes(rest.end), None] += 1
    return found


def tree_events(tree):
    def pitch(label):
        return (read_pitch(label).height, round(read_pitch(label).alter, 5)) if label else None

    events = timed_events(tree, in_wholes=True)
    return Counter(
        (each.part, each.start, each.end, pitch(each.label)) for each in events if each.symbol in ("N", "R", "C")
    )


def survives(score):
    """Through the term, the word and the canonical form."""
    tree = score_tree(score)
    texts_agree = parse_term(format_term(tree)) == tree == parse_word(format_word(tree))
    same_canonical = timed_events(parse_term(format_term(canonical_form(tree)))) == timed_events(tree)
    return texts_agree and same_canonical and tree_events(tree) == written_events(score)
