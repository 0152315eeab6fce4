%*
name = "missing-tempo"
kind = "check"
summary = "A movement changes its tempo without having stated one."
severity = "info"
what = """
A rit., an accel. or the like follows, but there are no words and no metronome mark up to the end of the first full bar.
Music that never speaks of tempo is not judged."""
why = "The change has nothing to be measured against. The heading may have been typed as a title."
fix = "Add a tempo mark over the first bar."
fails = ['note(N,p,1,16*N,16) :- N=0..3. words(a,p,1,32,"rit.").']
passes = ['note(N,p,1,16*N,16) :- N=0..3. words(b,p,1,0,"Adagio"). words(a,p,1,32,"rit.").', "note(a,p,1,0,16)."]

[messages]
none_stated = "there is no opening tempo, although it changes at {0}"
*%

changes(Start, Time) :-
    instruction(_, _, _, Time, tempo, (changed; slowing; hurrying; first)), form_movement(Start, End), Start <= Time, Time < End.
opening(Start, Part, End) :- changes(Start, _), part(Part, 1, _, _), bar_span(Part, _, Start, End, _).

stated(Start) :- opening(Start, _, End), instruction(_, _, _, Time, tempo, (named; changed; free; first)), Start <= Time, Time <= End.
stated(Start) :- opening(Start, _, End), word(Mark, _, Time, _, _, (tempo; character; unknown), _, _), Start <= Time, Time <= End, not relative(Mark).
relative(Mark) :- instruction(Mark, _, _, _, tempo, (slowing; hurrying; resumed)).

finding("missing-tempo", Part, Start, none_stated(at(First)), none) :-
    opening(Start, Part, _), not stated(Start), First = #min { Time : changes(Start, Time) }.
