%*
name = "ambig"
alias = "ambiguous-rests"
kind = "voice-strategy"
role = "rests"
summary = "Somewhere more than one rest could be the shared one."
imports = ["communes"]
holds = ["G5^ E5^ C5^ A4^ | rG5 C5^ rF4"]
fails = ["G5^ E5^ C5^ A4^ | rG5 C5^ A4^"]
*%

shown_by(ambig, Pos) :- ambiguous_rests(Pos).
