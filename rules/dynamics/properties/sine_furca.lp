%*
name = "sineFurca"
alias = "no-hairpins"
kind = "property"
summary = "The line has no hairpins."
imports = ["intensitas"]
holds = ["p . f"]
fails = ["p< . !f"]
*%

witness(Line, sineFurca, Event) :- starts(Line, Event, _).
property(Line, sineFurca) :- line(Line, _), not witness(Line, sineFurca, _).
