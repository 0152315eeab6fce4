%*
name = "aleatoric.maximal"
alias = "maximal-selection"
kind = "selection"
summary = "Play a selection to which no hairpin can be added without contradiction."
imports = ["hairpin-selection"]
example = "p<1 >2 !1 !2< !"
*%

ruled_out(Line, Hairpin) :- contradicts(Line, Hairpin, Other), selected(Line, Other).
:- hairpin(Line, Start, End, Way), not selected(Line, (Start, End, Way)), not ruled_out(Line, (Start, End, Way)).
