"""The rules against the definitions, worked out another way."""

from dynamics_cases import SCALE, given_lines
from notalog.compiler import FactBase
from notalog.dynamics import analyse, properties
from notalog.dynamics.default_limits import default_limits

ORDER = ["bottom", *SCALE, "top"]


def tighten(inequalities):
    """Bounds of the unknowns (event numbers) in a set of `softer < louder`, by relaxing until nothing moves."""
    names = {name for pair in inequalities for name in pair}
    low = {name: ORDER.index(name if name in SCALE else "bottom") for name in names}
    high = {name: ORDER.index(name if name in SCALE else "top") for name in names}
    for _ in names:
        for softer, louder in inequalities:
            if louder not in SCALE:
                low[louder] = max(low[louder], low[softer])
            if softer not in SCALE:
                high[softer] = min(high[softer], high[louder])
    return low, high


def solve_directly(case):
    """A written level is a hairpin's end if the inequalities stay satisfiable; otherwise the end is an unknown."""
    ending = {end: kind for _, end, kind in case["hairpins"]}
    inequalities, unknowns, current = [], [], case["levels"]["1"]
    for event in range(2, len(case["onsets"]) + 1):
        written = case["levels"].get(str(event))
        if event in ending:
            way = 1 if ending[event] == "cresc" else -1
            end = event
            if written:
                trial = [*inequalities, (current, written)[::way]]
                low, high = tighten(trial)
                end = written if all(low[softer] < high[louder] for softer, louder in trial) else event
            inequalities.append((current, end)[::way])
            unknowns += [(event, bool(written))] if end == event else []
            current = end
        current = written or current
    low, high = tighten(inequalities)
    return [(event, ORDER[low[event]], ORDER[high[event]], sudden) for event, sudden in unknowns]


def analysed(batch, *modules):
    cases, score = batch
    for case, analysis in zip(cases, analyse(score, modules), strict=True):
        yield case, analysis, lambda time, case=case: case["onsets"].index(str(score.wholes(time))) + 1


@given_lines(200, analysable=True)
def test_limits_are_the_tight_bounds_of_the_inequalities(batch):
    for case, analysis, event_at in analysed(batch):
        assert [(event_at(time), *rest) for time, *rest in analysis.limits] == solve_directly(case)
        assert analysis.repairs == ()


@given_lines(120, analysable=True)
def test_local_repair_settles_one_end_at_a_time_from_the_left(batch):
    for case, analysis, event_at in analysed(batch, "reparat.local"):
        levels = dict(case["levels"])
        while True:
            steps = [
                (event, ORDER[ORDER.index(low) + 1] if high == "top" else ORDER[ORDER.index(high) - 1])
                for event, low, high, sudden in solve_directly({**case, "levels": levels})
                if not sudden and (low == "bottom") != (high == "top")
            ]
            possible = [(event, level) for event, level in steps if level in SCALE]
            if not possible:
                break
            levels[str(possible[0][0])] = possible[0][1]
        assert {str(event_at(time)): level for time, level in analysis.line.levels.items()} == levels


@given_lines(60, analysable=False)
def test_the_default_repairs_make_any_line_analysable(batch):
    for case, analysis, event_at in analysed(batch):
        assert [layer.refusal for layer in analysis.layers()] == [None] * len(analysis.layers())
        kept = [hairpin for layer in analysis.layers() for hairpin in layer.line.hairpins]
        starts = {(event_at(hairpin.start), hairpin.kind) for hairpin in kept}
        assert starts >= {(start, kind) for start, _, kind in case["hairpins"]}
        covered = {event for hairpin in kept for event in range(event_at(hairpin.start), event_at(hairpin.end))}
        assert covered <= {event for start, end, _ in case["hairpins"] for event in range(start, end)}


@given_lines(60, analysable=False)
def test_structural_properties_follow_the_papers_formulas(batch):
    for case, result in zip(batch[0], properties(batch[1]), strict=True):
        spans = [(start, end) for start, end, _ in case["hairpins"]]
        inner = {event for start, end in spans for event in range(start + 1, end)}
        anti_symm = len(set(spans)) == len(spans)
        expected = {
            "antiSymm": anti_symm,
            "singulFurca": anti_symm and not inner & {event for span in spans for event in span},
            "singulModus": not inner & set(map(int, case["levels"])),
            "properNest": all(
                a <= d <= b for a, b in spans for span in spans for c, d in (span, span[::-1]) if a < c < b
            ),
        }
        depth, layer = 0, spans
        while layer and expected["properNest"]:
            inside = {event for start, end in layer for event in range(start + 1, end)}
            depth, layer = depth + 1, [span for span in layer if inside & set(span)]
        expected["indexFurcarum"] = depth if anti_symm and expected["properNest"] else None
        assert {name: result.values[name] for name in expected} == expected


@given_lines(40, analysable=False)
def test_the_limits_that_checks_read_are_those_of_the_whole_analysis(batch):
    whole = {each.line.id: each.limits for each in analyse(batch[1]) if each.line.hairpins}
    assert default_limits(FactBase(batch[1])) == whole
