%*
name = "level-readings"
kind = "library"
summary = "Each answer set is a reading: a level for every hairpin end, so that each hairpin strictly rises or falls."
imports = ["hairpin-links"]
inputs = "wanted(Line, End): the ends to choose for"
outputs = "played(Line, End, Level)"
*%

#defined wanted/2.

takes(Line, written(Event), Level) :- fixed(Line, written(Event), Level).
1 { takes(Line, End, Level) : candidate(Line, End, Level) } 1 :- wanted(Line, End).
:- link(Line, From, End, Way), takes(Line, From, Level), takes(Line, End, Next), not leads(Way, Level, Next).

played(Line, End, Level) :- takes(Line, End, Level), limit(Line, End, _, _).
