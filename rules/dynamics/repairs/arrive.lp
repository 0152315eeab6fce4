%*
name = "hairpins-arrive"
kind = "repair"
summary = "A hairpin that stops short of a level in its direction by no more than its own length is played up to it."
imports = ["hairpin-passages"]
requires = ["iniDef", "singulFurca", "singulModus"]
offered = false
yields_to = ["hairpins-carry-over", "hairpins-return", "simile", "reparat.local"]
inputs = "overruled(Line, From, Before), where one of the modules that it yields to was chosen"
what = "A performance does this unasked, as most pianists do. At least half of the change stays under the written hairpin."
example = "p< . ! . f"

[messages]
led_on = "let the {0} go on to the {1}"
*%

#defined overruled/3.

arrives(Line, (Start, End, Way), Event, Level) :-
    nearly_there(Line, Start), heads_for(Line, Start, Event, Level), hairpin(Line, Start, End, Way), in_scope(Line, Start),
    #false : overruled(Line, From, Before), From <= Start, Start < Before.

replace_hairpin(Line, (Start, End, Way), (Start, Event, Way)) :- arrives(Line, (Start, End, Way), Event, _).
repair(Line, Start, led_on(Way, Level)) :- arrives(Line, (Start, _, Way), _, Level).
