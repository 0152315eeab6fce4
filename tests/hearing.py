"""Listening to a MIDI file: what it says about each hairpin, worked out from its bytes alone."""

import io
from bisect import bisect_left, bisect_right
from collections import Counter, defaultdict
from statistics import fmean

import mido

from notalog.perform import to_midi


class Track:
    """Times are whole notes times the score's resolution, so that they compare with its ticks."""

    def __init__(self, messages, ticks_to_a_whole, resolution):
        self.name, self.notes, self.expression, sounding, now = messages.name, [], [], {}, 0
        for message in messages:
            now += message.time
            time = now * resolution / ticks_to_a_whole
            if message.type == "note_on":
                assert (message.channel, message.note) not in sounding
                assert 1 <= message.velocity <= 127
                sounding[message.channel, message.note] = len(self.notes)
                self.notes.append((time, None, message.note, message.velocity))
            elif message.type == "note_off":
                index = sounding.pop((message.channel, message.note))
                self.notes[index] = (self.notes[index][0], time, *self.notes[index][2:])
            elif message.type == "control_change" and message.control == 11:
                self.expression.append((time, message.value))
        assert not sounding
        self.velocities = [velocity for *_, velocity in self.notes]
        self.keys = [key for _, _, key, _ in self.notes]

    def expression_at(self, time):
        return self.expression[bisect_right(self.expression, (time, 128)) - 1][1]

    def expression_before(self, time):
        return self.expression[bisect_left(self.expression, (time, -1)) - 1][1]


def tracks(performance, **options):
    file = mido.MidiFile(file=io.BytesIO(to_midi(performance, **options)), charset="utf-8")
    return [Track(track, 4 * file.ticks_per_beat, performance.score.resolution) for track in file.tracks[1:]]


def messages(performance, kind):
    """Those of one type in all tracks, each after its time in the score's ticks."""
    file, now, found = mido.MidiFile(file=io.BytesIO(to_midi(performance)), charset="utf-8"), 0, []
    for message in mido.merge_tracks(file.tracks):
        now += message.time
        if message.type == kind:
            found.append((now * performance.score.resolution / (4 * file.ticks_per_beat), message))
    return found


def verdicts(performance):
    """How many hairpins, played without repeats, are `heard`, `flat` or `reversed`, by expression and by velocity.

    Velocity is judged where two notes without accents are struck in a hairpin, its target included. A hairpin that
    carries others is judged by where it starts and ends. Twins, a < and a > over the same events, must swell and fade.
    """
    found = Counter()
    sounding = {each.line for each in performance.notes.values()}
    curves = [curve for curve in performance.curves if curve.line.id in sounding]
    for curve, track in zip(curves, tracks(performance), strict=True):
        own = [note for note in curve.line.part.notes if performance.notes[note.id].line == curve.line.id]
        plain = {note.onset for note in own if note.duration} - {n.onset for n in own if performance.notes[n.id].accent}
        struck = {time: velocity for time, _, _, velocity in track.notes if time in plain}
        times = sorted(struck)
        spans = Counter(swell.hairpin[:2] for swell in curve.swells)
        twins = {span for span, count in spans.items() if count > 1}
        for layer in curve.analysis.layers():
            riders = sorted(layer.inner.line.hairpins) if layer.inner else []
            for start, end, kind in layer.line.hairpins:
                if (start, end) in twins:
                    peak = max(track.expression_at(time) for time in (start, (start + end) // 2))
                    ends = track.expression_at(start), track.expression_before(end)
                    found["twin", "expression", _verdict(peak - max(ends))] += 1
                    continue
                way = 1 if kind == "cresc" else -1
                carrying = bisect_left(riders, (start,)) < bisect_left(riders, (end,))
                group = "carrying" if carrying else "plain"
                sudden = curve.at(end) != curve.before(end)
                if track.expression:
                    change = track.expression_before(end) - track.expression_at(start)
                    found[group, "expression", _verdict(way * change)] += 1
                under = times[bisect_left(times, start) : bisect_right(times, end - sudden)]
                if len(under) > 1:
                    found[group, "velocity", _verdict(way * (struck[under[-1]] - struck[under[0]]))] += 1
    return found


def chord_verdicts(performance):
    """The same for shaped velocities, where a chord's heads differ: its mean and its loudest must both move."""
    found = Counter()
    for curve in performance.curves:
        part, chords, accented = curve.line.part, defaultdict(list), set()
        tied = {link.end for link in part.links if link.kind == "tie" and link.start}
        for note in part.notes:
            own = performance.notes[note.id]
            if own.line == curve.line.id and note.duration and note.id not in tied and "cue" not in note.signs:
                chords[note.onset].append(own.velocity)
                accented.update([note.onset] if own.accent else [])
        times = sorted(chords.keys() - accented)
        for start, end, kind in (swell.hairpin for swell in curve.swells):
            way, sudden = 1 if kind == "cresc" else -1, curve.at(end) != curve.before(end)
            under = times[bisect_left(times, start) : bisect_right(times, end - sudden)]
            if under and way * (curve.at(under[-1]) - curve.at(under[0])) > 0:
                changes = (way * (by(chords[under[-1]]) - by(chords[under[0]])) for by in (fmean, max))
                found[_verdict(min(changes))] += 1
    return found


def _verdict(change):
    return "heard" if change > 0 else "flat" if change == 0 else "reversed"
