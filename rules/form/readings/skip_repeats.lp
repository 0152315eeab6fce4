%*
name = "skip-repeats"
alias = "senza-replica"
kind = "form"
summary = "No repeat is taken and first endings are left out. Jumps are followed, and so is a file's list named norep."
example = "|: A [1 B :| [2 C ] Fine D D.C."
*%

repeats_skipped.
wanted_list("norep") :- not parameter("expansion", name, _).
spelling_set_aside.

#defined parameter/3.
