%*
name = "sinIntens"
alias = "no-dynamics"
kind = "property"
summary = "The line has neither levels nor hairpins."
imports = ["intensitas"]
holds = [". . ."]
fails = ["p . .", "< . !"]
*%

witness(Line, sinIntens, Event) :- has_level(Line, Event).
witness(Line, sinIntens, Event) :- starts(Line, Event, _).
property(Line, sinIntens) :- line(Line, _), not witness(Line, sinIntens, _).
