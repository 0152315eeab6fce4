%*
name = "antiSymm"
alias = "no-opposed-twins"
kind = "property"
summary = "No crescendo and diminuendo join the same two events."
imports = ["intensitas"]
holds = ["p< !> !"]
fails = ["p<> . !!"]
*%

witness(Line, antiSymm, Start) :- hairpin(Line, Start, End, cresc), hairpin(Line, Start, End, dim).
property(Line, antiSymm) :- line(Line, _), not witness(Line, antiSymm, _).
