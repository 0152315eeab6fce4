import pytest

from notalog import NotalogError, Settings
from notalog.check import check_score, load_profile, review_score
from notalog.check.inference import infer_profile, observe
from notalog.check.profile import profile_names
from notalog.sketch import example_score


def found(example, profile="default"):
    return {(finding.rule, finding.severity) for finding in check_score(example_score(example), profile)}


@pytest.mark.parametrize("name", profile_names())
def test_every_shipped_profile_passes_a_plain_score(name):
    assert found("f . p .", name) == set()


def test_the_profiles_judge_one_passage_each_in_its_own_way():
    echo, swell = ". . p . f . p", "p< !> ! ."
    assert found(echo) == {("missing-initial-dynamic", "info")}
    assert found(echo, "baroque") == set()
    assert found(swell) == set()
    assert found(swell, "baroque") == {("required-property", "warning")}
    assert found(swell, "playback") == {("hairpin-without-target", "warning")}
    assert found("f< . !p", "critical-edition") == {("contradicted-hairpin", "warning")}
    assert found("f< . !p", "romantic") == set()


def test_profiles_extend_one_another_and_find_files_beside_themselves(tmp_path):
    (tmp_path / "house").mkdir()
    (tmp_path / "house" / "loud.lp").write_text(
        '%*\nname = "loud"\nkind = "check"\nsummary = "No fff."\n*%\n'
        'finding("loud", P, T, loud, none) :- level(L, T, fff), line(L, P).'
    )
    (tmp_path / "house" / "base.toml").write_text(
        'extends = "default"\nrules = ["loud.lp"]\nselect = ["missing-level-after-rest"]\nforbid = ["has-subito"]\n'
        "[options.missing-level-after-rest]\nbars = 1"
    )
    child = tmp_path / "child.toml"
    child.write_text(
        'extends = "house/base.toml"\nignore = ["contradicted-hairpin"]\n[severity]\nloud = "error"', "utf-8-sig"
    )
    assert found("fff< !p . . r r r r . .", child) == {
        ("loud", "error"),
        ("forbidden-property", "warning"),
        ("missing-level-after-rest", "warning"),
    }
    assert found("fff< !p", load_profile(child).changed(ignore=["loud", "cumLimites"])) == set()
    assert found("fff< p", load_profile(child).only(["unclosed-hairpin"])) == {("unclosed-hairpin", "warning")}


def test_a_required_property_is_reported_where_it_fails_or_said_to_be_undefined():
    profile = load_profile().changed(require=["singulModus", "defSup"])
    result = review_score(example_score("p< mf !f ."), profile)
    assert [(finding.place.beat, finding.message[:11]) for finding in result.findings] == [(2, "singulModus")]
    assert any("defSup" in reason and "undefined" in reason for _, reason in result.unchecked)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ('selct = ["all"]', "unknown key 'selct'; choose from .*select"),
        ('select = ["unclosed-hairpins"]', "did you mean unclosed-hairpin"),
        ('extends = "strict"', "unknown profile 'strict'; choose from .*critical-edition"),
        ('extends = "bad.toml"', "extends itself"),
        ('[severity]\nbar-length = "fatal"', "one of info, warning, error"),
        ("[options.redundant-level]\nbars = 2", "unknown option of redundant-level 'bars'; choose from within"),
        ('[options.redundant-level]\nwithin = "far"', "whole number"),
        ('require = ["iniDef"]\nforbid = ["iniDef"]', "both required and forbidden"),
        ('scale = ["f", "p"]', "soft to loud"),
        ("version = 2", "newer notalog"),
        ("select = [", "not valid TOML"),
        ("", "empty"),
    ],
)
def test_a_faulty_profile_is_refused_by_name_and_cause(tmp_path, text, cause):
    (tmp_path / "bad.toml").write_text(text)
    with pytest.raises(NotalogError, match=f"bad.toml: .*{cause}"):
        load_profile(tmp_path / "bad.toml")


def test_an_inferred_profile_passes_its_scores_and_catches_a_stranger(tmp_path):
    house = ["p< . !f> !pp", ". f . p< !f"]
    profile = tmp_path / "house.toml"
    profile.write_text(infer_profile([observe(example_score(each), Settings()) for each in house], Settings()))
    assert [found(each, profile) for each in house] == [set(), {("missing-initial-dynamic", "info")}]
    assert not [name for name in load_profile(profile).forbid if name.startswith("ddq")]
    assert {"level-off-scale", "required-property"} <= {rule for rule, _ in found("p< mp !f", profile)}


@pytest.mark.parametrize(("tuning", "off"), [("24edo", False), ("5edo", True), ("fifths.scl", True)])
def test_a_profile_can_hold_a_score_to_a_tuning(tmp_path, tuning, off):
    (tmp_path / "fifths.scl").write_text("Fifths and octaves\n2\n3/2\n2/1\n")
    (tmp_path / "tuned.toml").write_text(f'select = ["off-tuning"]\n[options.off-tuning]\ntuning = "{tuning}"')
    assert bool(found("note(a, p, 1, 0, 4). midi(a, 64).", tmp_path / "tuned.toml")) is off
