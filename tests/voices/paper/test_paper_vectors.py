import json
from itertools import product

import pytest

from crowded_cases import STRATEGIES, as_facts, as_musicxml, joined, oracle, parse, random_case, untied
from notalog.compiler.decompile import read_facts
from notalog.load import parse_score
from notalog.voices.paper import parse_staves
from support import needs_shared, vectors

ROMAN = dict(enumerate(["I", "II", "III", "IV", "V", "VI"], 1))
WRITERS = {
    "facts": lambda case: read_facts(as_facts(case)),
    "slides": lambda case: parse_score(as_musicxml(case).encode()),
    "glissandi": lambda case: parse_score(as_musicxml(case, "glissando", lambda name: ROMAN[int(name[1:])]).encode()),
}


@needs_shared
@pytest.mark.parametrize("writer", WRITERS)
def test_every_vector(writer):
    cases = vectors("voices.json")
    scores = [WRITERS[writer](case) for case in cases]
    for strategy in STRATEGIES if writer == "slides" else STRATEGIES[:1]:
        staves = parse_staves(joined(scores), strategy)
        assert [untied(staff.voices) for staff in staves] == [case["expected"]["+".join(strategy)] for case in cases]
        assert {remark.kind for staff in staves for remark in staff.remarks if remark.severity != "info"} == {
            "redundant-lead"
        }


@needs_shared
def test_the_oracle_agrees_with_the_vectors():
    for case, strategy in product(vectors("voices.json"), STRATEGIES):
        assert oracle(case, *strategy) == case["expected"]["+".join(strategy)]


@pytest.mark.parametrize("strategy", STRATEGIES, ids="+".join)
def test_random_staves_are_read_as_the_oracle_reads_them(strategy):
    cases = [random_case(seed, voices=1 + seed % 6, bars=4) for seed in range(30)]
    staves = parse_staves(joined([WRITERS["slides"](case) for case in cases]), strategy)
    assert [untied(staff.voices) for staff in staves] == [oracle(case, *strategy) for case in cases]


@pytest.mark.parametrize("size", range(1, 7))
def test_stems_alone_express_two_to_the_n_minus_n_orders(size):
    pitches = ["A5", "F5", "D5", "B4", "G4", "E4"][:size]
    chords = (" ".join(map("".join, zip(pitches, stems, strict=True))) for stems in product("^_", repeat=size))
    voices = parse(" | ".join(chords)).voices
    orders = {tuple(int(name[1:]) % size for name in chord) for chord in zip(*voices.values(), strict=True)}
    assert len(orders) == 2**size - size


def test_the_command_reads_a_case_from_musicxml(run, tmp_path):
    case = random_case(7, voices=4, bars=4)
    (tmp_path / "case.musicxml").write_text(as_musicxml(case))
    for order, sorting in STRATEGIES:
        result = run("voices", tmp_path / "case.musicxml", "--with", order, "--with", sorting, "--format", "json")
        assert untied(json.loads(result.stdout)["staves"][0]["voices"]) == oracle(case, order, sorting)
