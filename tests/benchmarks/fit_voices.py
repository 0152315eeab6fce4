"""Fits and cross-validates the weights of the voice preferences: python -m benchmarks.fit_voices

Each way to link a junction is as likely as the exponential of its strengths. Scores are then read by the reader itself,
with weights that were fitted from nothing without them. The scores set aside are never fitted to.
"""

import re
from collections import Counter, defaultdict
from dataclasses import replace
from functools import cache
from itertools import combinations, permutations, product

import numpy as np
from scipy import sparse
from scipy.optimize import minimize

from benchmarks.voice_scores import stripped_scores
from notalog.compiler import FactBase
from notalog.solver.catalogue import Catalogue, load_catalogue
from notalog.solver.modules import ModuleFile
from notalog.solver.solve import derive
from notalog.voices.practical.links import PREFERENCE, crowded_pages, links_of, views_of
from notalog.voices.practical.pictures import Camera, picture_facts
from voice_cases import accuracy_tool, tally_links

OURS = load_catalogue()
PROGRAM = OURS.program("weighing", *OURS.of_kind(PREFERENCE))
_ATOMS = derive(PROGRAM, "", ["cue/3", "presumption/1"])
SHIPPED = {str(cue): weight for cue, _, weight in _ATOMS["cue"]} | {"presumption": _ATOMS["presumption"][0][0]}
# Ties and lines bind, and returns are only weighed in a second reading.
SET = ("tie", "line", "same_bar", "like_bar")
FOLDS, WIDEST = 4, 20
# So many points of weight make a way e times as likely; the stiffness keeps rare cues near nothing.
POINTS, STIFFNESS = 50, 0.5
# An encoder often goes against the page, so no junction may cost more than this chance does.
STRAY = 0.2


@cache
def ways(ends, starts):
    """Every set of links, as places in a table of ends by starts."""
    return [
        {end * starts + start for end, start in zip(chosen, partners, strict=True)}
        for count in range(min(ends, starts) + 1)
        for chosen in combinations(range(ends), count)
        for partners in permutations(range(starts), count)
    ]


def degrees(pictures):
    """For each picture, how far each cue holds."""
    found = {picture: np.array([cue == "presumption" for cue in SHIPPED], float) for picture in pictures}
    for first in range(0, len(pictures), 500):
        batch = pictures[first : first + 500]
        facts = "".join(fact for index, picture in enumerate(batch) for fact in picture_facts(picture, 2 * index))
        for start, _, cue, degree in derive(PROGRAM, facts, ["favours/4"])["favours"]:
            found[batch[start // 2]][list(SHIPPED).index(str(cue))] += degree
    return found


def junctions(stripped):
    """For each junction, the cues summed over each way to link it, which ways are the encoder's, and its weight."""
    base = FactBase(stripped.document.score)
    cameras = [Camera(page) for page in crowded_pages(base)]
    views = [view for camera, at in product(cameras, (False, True)) for view in views_of(camera, links_of(base), at)]
    cues = degrees(list({picture for view in views for picture in view.pictures}))
    alike = Counter(tuple(view.pictures) for view in views)

    def voice(symbol):
        return next((stripped.truth[name].voice for name in symbol.ids if name in stripped.truth), None)

    for view in (view for view in views if len(view.pictures) <= WIDEST):
        pairs = enumerate(product(view.ends, view.starts))
        counted = {place: voice(one) == voice(other) for place, (one, other) in pairs if one.heads and other.heads}
        every = ways(len(view.ends), len(view.starts))
        right = [all((place in way) == wanted for place, wanted in counted.items()) for way in every]
        if counted and any(right):
            made = np.array([[place in way for place in range(len(view.pictures))] for way in every])
            yield made @ [cues[picture] for picture in view.pictures], right, alike[tuple(view.pictures)] ** -0.5


def fit(cases):
    """The likeliest weights, in the scale that the shipped presumption sets."""
    sums = sparse.csr_array(np.vstack([each[0] for each in cases]))
    right, weight = np.concatenate([each[1] for each in cases]), np.array([each[2] for each in cases])
    owner = np.repeat(np.arange(len(cases)), [len(each[1]) for each in cases])
    firsts = np.flatnonzero(np.diff(owner, prepend=-1))
    prior = np.array([SHIPPED[cue] * (cue in SET) / POINTS for cue in SHIPPED])

    def loss(weights):
        scores = sums @ weights
        chances = np.exp(scores - np.maximum.reduceat(scores, firsts)[owner])
        chances /= np.add.reduceat(chances, firsts)[owner]
        hit = np.add.reduceat(chances * right, firsts)
        slope = (weight / (hit + STRAY))[owner] * chances * (hit[owner] - right)
        away = weights - prior
        return STIFFNESS * away @ away / 2 - weight @ np.log(hit + STRAY), STIFFNESS * away + slope @ sums

    bounds = [(own, own) if cue in SET else (0, None) for cue, own in zip(SHIPPED, prior, strict=True)]
    fitted = dict(zip(SHIPPED, minimize(loss, prior, jac=True, bounds=bounds).x, strict=True))
    scale = SHIPPED["presumption"] / fitted.pop("presumption")
    return {cue: SHIPPED[cue] if cue in SET else round(scale * value) for cue, value in fitted.items()}


def catalogue_with(weights):
    def reweighed(file):
        text = re.sub(r'(?m)^(cue\((\w+), "[\w-]+", )\d+', lambda old: f"{old[1]}{weights[old[2]]}", file.source.text)
        return ModuleFile(replace(file.source, text=text), file.subject, file.name, file.alias, file.kind)

    return Catalogue(reweighed(file) if file.kind == PREFERENCE else file for file in OURS.files)


def report(method, scores, catalogues):
    tallies = defaultdict(list)
    for stripped, catalogue in zip(scores, catalogues, strict=True):
        tally = tally_links(stripped.document, stripped.truth, catalogue)
        tallies[stripped.share].append(tally)
        tallies["all"].append(tally)
    for share, each in sorted(tallies.items()):
        print(f"{method}; {share}, {len(each)} scores: {accuracy_tool().summary(sum(each, Counter()))}")


def main():
    scores = list(stripped_scores())
    report("shipped", scores, [OURS] * len(scores))
    cases = [[] if each.share == "set aside" else list(junctions(each)) for each in scores]

    def without(fold):
        return [case for index, own in enumerate(cases) if index % FOLDS != fold for case in own]

    folds = [catalogue_with(fit(without(fold))) for fold in range(FOLDS)]
    report("cross-validated", scores, [folds[index % FOLDS] for index in range(len(scores))])
    print("fitted to all but those set aside:", fit(without(None)))


if __name__ == "__main__":
    main()
