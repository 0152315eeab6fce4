%*
name = "repeats-after-jumps"
alias = "con-replica"
kind = "form"
summary = "Repeats are taken again after a da capo or dal segno, as was usual in the eighteenth century, unless its words forbid it."
example = "|: A :| Fine |: B :| D.C."
excludes = ["skip-repeats"]
*%

repeats_after_jumps.
% A list that spells the order out has made this choice already.
spelling_set_aside.
