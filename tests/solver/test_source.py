import clingo
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from notalog import NotalogError
from notalog.solver.source import Source


def atoms(text):
    control = clingo.Control(logger=lambda *_: None)
    try:
        control.add("base", [], text)
    except RuntimeError:
        return None
    control.ground([("base", [])])
    return {str(atom.symbol) for atom in control.symbolic_atoms}


@settings(max_examples=400)
@given(st.lists(st.sampled_from(["%*", "*%", "% ", "\n", " a. ", ' b("%*"). ', ' c("\\"%"). ', ' " ']), max_size=9))
def test_comments_end_where_clingo_ends_them(pieces):
    text = " ".join(pieces) + "\n"
    if (expected := atoms(text)) is not None:
        assert atoms(Source(text).vetted().bare) == expected


@pytest.mark.parametrize(
    "text",
    [
        '%* %* *% " *% #include "other.lp". %"',
        '#! "\n#include "other.lp". %"',
        'a("\\q #include ").',
        '%* % *%\n" *% #include "other.lp". %"',
    ],
)
def test_no_comment_or_string_hides_an_include(text):
    with pytest.raises(NotalogError, match="#include is not allowed"):
        Source(text).vetted()
