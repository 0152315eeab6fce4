%*
name = "properNest"
alias = "no-crossing-hairpins"
kind = "property"
summary = "A hairpin that starts under another also ends under it, or with it."
imports = ["nesting"]
holds = ["p< > ! !f"]
fails = ["p<1 >2 !1 !2"]
*%

witness(Line, properNest, Start) :- crosses(Line, _, (Start, _, _)).
property(Line, properNest) :- line(Line, _), not witness(Line, properNest, _).
