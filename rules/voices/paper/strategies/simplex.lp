%*
name = "simplex"
alias = "one-stem-direction"
kind = "voice-strategy"
role = "stems"
summary = "All voices form one group, so a stem's direction says nothing about its voice."
example = "C5^ G4_ | G4^ C5_"
*%

group(Head, up) :- starts(Head, Pos).
