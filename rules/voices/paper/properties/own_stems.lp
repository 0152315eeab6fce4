%*
name = "ownStems"
alias = "no-shared-stems"
kind = "staff-property"
summary = "No two heads share a stem."
imports = ["staff-properties"]
holds = ["E5^ C5^"]
fails = ["C5+E5^"]
*%

by_default(ownStems).
broken_by(ownStems, Pos) :- on_stem(Head, Head, _), starts(Head, Pos).
