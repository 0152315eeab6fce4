"""Loudness against what pianists played: the scores of the corpus, each with the velocities of several players."""

import csv
import hashlib
from collections import defaultdict
from functools import cache
from typing import NamedTuple

import numpy as np

from notalog import Score, read_score
from notalog.timing.matchfile import parse_match
from support import SHARED


class Piece(NamedTuple):
    score: Score
    played: dict
    """By id, the players' mean velocity, in each one's standard deviations from their own mean."""
    spread: float
    """Their mean standard deviation, in velocity."""

    def onsets(self):
        onsets = {note.id: note.onset for part in self.score.parts for note in part.notes}
        return np.array([onsets[name] for name in self.played])

    def both_ways(self, columns):
        """The columns of these values by id, and last the players': as means at each onset, and for each note."""
        notes = np.array([[*(column[name] for column in columns), own] for name, own in self.played.items()], float)
        groups = np.unique(self.onsets(), return_inverse=True)[1]
        return np.array([np.bincount(groups, each) / np.bincount(groups) for each in notes.T]), notes.T

    def agreement(self, performance):
        """Pearson's r by onset and by note."""
        velocities = {name: note.velocity for name, note in performance.notes.items()}
        return [np.corrcoef(each)[0, 1] for each in self.both_ways([velocities])]


def _piece(path, players):
    score, heard = read_score(path), defaultdict(list)
    known = {note.id for part in score.parts for note in part.notes}
    players = [{name: velocity for name, velocity in one.items() if name in known} for one in players]
    spreads = [np.std(list(one.values())) for one in players]
    for one, spread in zip(players, spreads, strict=True):
        mean = np.mean(list(one.values()))
        for name, velocity in one.items():
            heard[name].append((velocity - mean) / spread)
    played = {name: np.mean(own) for name, own in heard.items() if 2 * len(own) >= len(players)}
    return Piece(score, played, np.mean(spreads))


@cache
def pieces(set_aside):
    """A third of the pieces, told by a hash of the file's name, is kept out of all fitting."""
    found = []
    for path in sorted((SHARED / "corpus" / "pianists").glob("*.mxl")):
        if (int(hashlib.sha256(path.name.encode()).hexdigest(), 16) % 3 == 0) == set_aside:
            rows = list(csv.DictReader(path.with_suffix(".csv").read_text().splitlines()))
            names = [name for name in rows[0] if name != "id"]
            found.append(_piece(path, [{row["id"]: float(row[name]) for row in rows if row[name]} for name in names]))
    return found


def aligned_pieces():
    """Further pieces, with one to four players each. A match file numbers the passes after each id."""
    folder, found = SHARED / "corpus" / "aligned", []
    for path in sorted(folder.rglob("*.musicxml")):
        players = []
        for match in (parse_match(each.read_text()) for each in sorted(folder.rglob(f"{path.stem}_*.match"))):
            played = {line.id: match.notes[line.played].dynamic for line in match.written if line.played is not None}
            players.append(played | {name.removesuffix("-1"): value for name, value in played.items()})
        found.append(_piece(path, players))
    return found
