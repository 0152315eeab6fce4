%*
name = "uncross-hairpins"
kind = "repair"
summary = "Where a hairpin starts under another and outlasts it, the earlier one ends there."
imports = ["nesting"]
establishes = ["properNest"]
sees = "passage"
example = "p<1 . >2 !1 !2"

[messages]
handed_over = "end the {0} here, where a later hairpin takes over, and not at {1}"
*%

crossed_at(Line, Earlier, Start) :- crosses(Line, Earlier, (Start, _, _)), in_scope(Line, Start).
hands_over(Line, Earlier, First) :- crossed_at(Line, Earlier, _), First = #min { Start : crossed_at(Line, Earlier, Start) }.

replace_hairpin(Line, (Start, End, Way), (Start, Event, Way)) :- hands_over(Line, (Start, End, Way), Event).
repair(Line, Event, handed_over(Way, at(End))) :- hands_over(Line, (_, End, Way), Event).
