%*
name = "ask-form"
kind = "library"
summary = "In which order are the sections played, where signs and lists leave a choice?"
imports = ["form-offers", "asking"]
inputs = "plays(Reading, Order, Bars, Quarters), where equal orders of play have the same number"

[messages]
after_jump = "are the repeats taken again after the {0}?"
which_list = "the file lists several orders of play. Which holds?"
once = "straight through after the jump: {0} bars in all"
again = "with the repeats again after the jump: {0} bars in all"
main_list = "the file's main order: {0} bars in all"
no_repeats = "without the repeats: {0} bars in all"
named_list = "its order called '{0}': {1} bars in all"
signs = "the printed signs: {0} bars in all"
custom = "that has been the custom since the nineteenth century"
encoder = "whoever made the file put this order first"
*%

alike(form, Reading, Other) :- plays(Reading, Order, _, _), plays(Other, Order, _, _).

% A bar more or less weighs like one that is a step louder.
stake(form, Reading, 12 * |Quarters - Usual|) :- plays(Reading, _, _, Quarters), plays(unasked, _, _, Usual).

place(form, which_list) :- has_list(_).
place(form, after_jump("da capo")) :- not has_list(_), form_sign(dacapo, _).
place(form, after_jump("dal segno")) :- not has_list(_), not form_sign(dacapo, _).

favoured(form, unasked, encoder) :- has_list("").
favoured(form, unasked, custom) :- not has_list("").

candidate(form, unasked, 1, main_list(Bars)) :- plays(unasked, _, Bars, _), has_list("").
candidate(form, unasked, 1, signs(Bars)) :- plays(unasked, _, Bars, _), has_list(_), not has_list("").
candidate(form, unasked, 1, once(Bars)) :- plays(unasked, _, Bars, _), not has_list(_).
candidate(form, with("signs-only"), 2, signs(Bars)) :- plays(with("signs-only"), _, Bars, _).
candidate(form, with("expansion", List), 4 + Order, named_list(List, Bars)) :-
    plays(with("expansion", List), Order, Bars, _), List != "norep".
candidate(form, with("expansion", "norep"), 3, no_repeats(Bars)) :- plays(with("expansion", "norep"), _, Bars, _).
candidate(form, with("repeats-after-jumps"), 100, again(Bars)) :- plays(with("repeats-after-jumps"), _, Bars, _).
