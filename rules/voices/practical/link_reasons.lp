%*
name = "linkReasons"
kind = "library"
summary = "What each cue adds to a link. A cue that binds is the reason for it, whatever else holds."
imports = ["weighing"]
outputs = "adds(From, To, Cue, Amount), bound_by(From, To, Cue)"
*%

#defined binds/1.

adds(A, B, Cue, Worth * Degree) :- favours(A, B, Cue, Degree), worth(Cue, Worth).
bound_by(A, B, Cue) :- binds(Cue), adds(A, B, Cue, Amount), Amount > 0.
