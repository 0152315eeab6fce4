import pytest
from hypothesis import given
from hypothesis import strategies as st

from notalog import NotalogError, Settings
from notalog.check import check_score
from notalog.dynamics import analyse, properties
from notalog.sketch import example_score
from notalog.solver.catalogue import load_catalogue
from notalog.solver.chain import choose, in_order
from notalog.solver.solve import derive
from notalog.solver.terms import Name, Term, fact

CATALOGUE = load_catalogue()

leaves = st.integers(-(2**31) + 1, 2**31 - 1) | st.text('a"\\\n(), é') | st.just(Name("p"))
terms = st.recursive(
    leaves, lambda inner: st.builds(Term, st.sampled_from(["", "f"]), st.tuples(inner) | st.tuples(inner, inner))
)


@given(terms)
def test_a_term_comes_back_from_the_solver_unchanged(term):
    assert derive([], fact("kept", term), ["kept/1"])["kept"] == [(term,)]


@pytest.mark.parametrize("module", CATALOGUE.modules, ids=lambda module: module.name)
def test_every_module_is_explained_and_names_only_what_exists(run, module):
    assert all(name in CATALOGUE for name in (*module.imports, *module.excludes, *module.after))
    result = run("explain", module.alias)
    assert (result.exit_code, result.stderr) == (0, "")
    assert module.summary in result.stdout
    assert module.kind == "library" or "Examples" in result.stdout


@pytest.mark.parametrize("module", CATALOGUE.of_kind("property"), ids=lambda module: module.name)
def test_the_examples_of_a_property_hold_and_fail_as_they_claim(module):
    if "holds" not in module.details:
        assert properties(example_score(module.details["example"]))[0].values[module.name] > 0
    for key, expected in (("holds", True), ("fails", False)):
        for example in module.details.get(key, ()):
            assert properties(example_score(example))[0].values[module.name] is expected, example


def write(folder, name, kind, rules, header=""):
    (folder / f"{name}.lp").write_text(
        f'%*\nname = "{name}"\nkind = "{kind}"\nsummary = "Mine."\n{header}\n*%\n{rules}'
    )
    return Settings(rules=(folder,))


def test_a_user_adds_a_property_a_repair_and_a_check_without_python(tmp_path):
    write(tmp_path, "hasForte", "property", "property(L, hasForte) :- level(L, _, f).")
    write(tmp_path, "louder", "repair", "add_level(L, T, f) :- level(L, T, p).")
    rule = 'finding("no-piano", P, T, soft(V), M) :- level(L, T, V), V = p, level_mark(L, T, M), line(L, P).'
    settings = write(tmp_path, "no-piano", "check", rule, '[messages]\nsoft = "{0} is too soft"')
    score = example_score("p . . . p f")
    assert properties(score, settings=settings)[0].values["hasForte"] is True
    assert analyse(score, ["louder@2"], settings=settings)[0].line.levels == {0: "p", 16: "f", 20: "f"}
    findings = [found for found in check_score(score, settings=settings) if found.rule == "no-piano"]
    assert [(found.place.bar, found.message) for found in findings] == [("1", "p is too soft"), ("2", "p is too soft")]


@pytest.mark.parametrize(
    ("rules", "header", "cause"),
    [
        ("a.\nb(X) :- not a(X).", "", r"mine.lp: line 8: X has no value"),
        ("a :- b c.", "", r"mine.lp: line 7: syntax error"),
        ("a.", 'imports = ["absent"]', "mine.lp: line 5: unknown module 'absent'"),
        ("a.", "imports = [", "mine.lp: the header is not valid TOML"),
        ("a.", 'alias = "simile"', "already taken"),
        ('finding("mine", P, 0, m, none) :- line(_, P). :- line(_, _).', "", "mine.lp: the rules have no answer set"),
        ("#script (python)\n#end.", "", "mine.lp: line 7: #script is not allowed"),
    ],
)
def test_a_faulty_module_is_named_with_its_line(tmp_path, rules, header, cause):
    with pytest.raises(NotalogError, match=cause):
        check_score(example_score("p"), settings=write(tmp_path, "mine", "check", rules, header))


def test_modules_that_wait_for_each_other_are_refused(tmp_path):
    write(tmp_path, "hen", "repair", "", 'after = ["egg"]')
    catalogue = load_catalogue(write(tmp_path, "egg", "repair", "", 'after = ["hen"]').rules)
    with pytest.raises(NotalogError, match="hen and egg cannot be combined"):
        in_order([choose(name, catalogue) for name in ("hen", "egg")], catalogue)


def test_a_module_is_found_under_the_names_and_kind_in_its_header():
    for module in CATALOGUE:
        assert CATALOGUE.get(module.name, module.kind) is CATALOGUE.get(module.alias) is module
