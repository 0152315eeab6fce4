%*
name = "hairpins-lead-on"
kind = "repair"
summary = "A hairpin that stops short of a level in its direction goes on until it gets there."
imports = ["hairpin-passages"]
requires = ["iniDef", "singulFurca", "singulModus"]
offered = false
together = true
example = "p< . ! . f"

[messages]
led_on = "let the {0} go on to the {1}"
*%

leads_on(Line, (Start, End, Way), Event, Level) :-
    heads_for(Line, Start, Event, Level), hairpin(Line, Start, End, Way), in_scope(Line, Start).

replace_hairpin(Line, (Start, End, Way), (Start, Event, Way)) :- leads_on(Line, (Start, End, Way), Event, _).
repair(Line, Start, led_on(Way, Level)) :- leads_on(Line, (Start, _, Way), _, Level).
