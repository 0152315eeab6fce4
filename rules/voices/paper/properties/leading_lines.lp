%*
name = "leadingLines"
alias = "leading-lines"
kind = "staff-property"
summary = "A drawn line leads a voice from one head to the next."
imports = ["staff-assignment", "staff-properties"]
holds = ["E5^>a C5^ | D5^ A4^<a"]
fails = ["E5^ C5^ | D5^ A4^"]
*%

shown_by(leadingLines, Pos) :- leading_line(_, To), starts(To, Pos).
