from notalog.load import score_facts
from notalog.sketch import example_score


def said(run, command, sketch, *words):
    output = run(command, "-", *words, input=score_facts(example_score(sketch))).stdout
    return [" ".join(line.split()) for line in output.splitlines()[1:]]


def test_dynamics_puts_a_sudden_level_first_and_tells_like_ends_once(run):
    sketch = "p> !> !> ! f< . !p"
    assert said(run, "dynamics", sketch) == [
        "bar 2, beat 3 crescendo ends above f, then subito p",
        "bar 1, beat 1 three hairpins start from p and end softer",
        "bar 1, beat 2 three diminuendos, the last in bar 1, end below p",
    ]
    assert "case ?,>: q = 1/3, 2/3, 1" in said(run, "dynamics", sketch, "--paper")[0]


def test_the_stops_of_a_group_are_levels(run):
    assert "from p to f, with stops at mp and at mf" in said(run, "dynamics", "p< !< !< !f")[0]
    assert "from f to p, with stops below p; by their lengths" in said(run, "dynamics", "f> !< . !p")[0]


def test_readings_put_what_always_holds_first(run):
    sketch = "pp< ! . . ff< !"
    assert said(run, "readings", sketch) == [
        "6 readings of 2 open hairpin ends",
        "bar 2, beat 2 crescendo ends on fff, always",
        "bar 1, beat 2 crescendo ends on any level from p to fff",
    ]
    assert said(run, "readings", sketch, "--paper")[1].endswith("p, mp, mf, f, ff or fff")


def test_properties_say_only_what_is_notable(run):
    assert said(run, "properties", "p< . !f") == ["2 levels and 1 hairpin, and nothing unusual"]
    assert said(run, "properties", ". p< mf !f")[:2] == [
        "no level is written at the start (iniDef) bar 1, beat 1",
        "a level is written under a hairpin (singulModus) bar 1, beat 3",
    ]
    assert "antiSymm no opposed twins yes" in said(run, "properties", "p< . !f", "--paper")
