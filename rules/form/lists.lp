%*
name = "form-lists"
kind = "library"
summary = "A file's own list of what is played comes before its signs."
imports = ["form-signs"]
inputs = "wanted_list(List), lists_ignored and spelling_set_aside, from a reading"
outputs = "run(Run, Start, End), played in the order of Run; obeyed(Movement, repeats or jumps)"
*%

#defined wanted_list/1. #defined lists_ignored/0. #defined spelling_set_aside/0.

offered(Movement, List, Repeats) :- listed(_, Start, _, List, Repeats), in_movement(Start, Movement), not lists_ignored.
asked_for(Movement, List) :- offered(Movement, List, _), wanted_list(List).
followed(Movement, List) :- asked_for(Movement, List).
followed(Movement, "") :- offered(Movement, "", taken), not asked_for(Movement, _).
followed(Movement, "") :- offered(Movement, "", spelt), not asked_for(Movement, _), not spelling_set_aside.

run((Movement, Number), Start, End) :- listed(Number, Start, End, List, _), in_movement(Start, Movement), followed(Movement, List).
run((Movement, 0), Movement, End) :- form_movement(Movement, End), not followed(Movement, _).

obeyed(Movement, (repeats; jumps)) :- form_movement(Movement, _), not followed(Movement, _).
obeyed(Movement, repeats) :- followed(Movement, List), offered(Movement, List, taken).
