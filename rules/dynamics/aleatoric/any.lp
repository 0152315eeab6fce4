%*
name = "aleatoric.any"
alias = "any-selection"
kind = "selection"
summary = "Play any selection of the hairpins that does not contradict itself."
imports = ["hairpin-selection"]
example = "p<1 >2 !1 !2< !"
*%

% Every selection will do, even the empty one.
