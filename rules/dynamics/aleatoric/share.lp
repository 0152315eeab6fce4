%*
name = "aleatoric.share"
alias = "selection-by-share"
kind = "selection"
summary = "Play a selection without contradiction that keeps at least a share of the hairpins."
imports = ["hairpin-selection"]
example = "p<1 >2 !1 !2< !"

[parameters.percent]
default = 30
range = [0, 100]
summary = "The least share, from 0 to 100."
*%

enough(Line, (Count * Percent + 99) / 100) :-
    line(Line, _), Count = #count { Start, End, Way : hairpin(Line, Start, End, Way) },
    parameter("aleatoric.share", percent, Percent).
:- enough(Line, Least), #count { Hairpin : selected(Line, Hairpin) } < Least.
