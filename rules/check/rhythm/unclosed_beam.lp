%*
name = "unclosed-beam"
kind = "check"
summary = "A beam lacks its start or its end."
severity = "warning"
what = "The file begins a beam and never ends it, or the reverse. A beam that passes to another voice in its bar is fine."
why = "Programs drop the beam, or draw it on over the notes that follow."
fix = "Beam the group again."
fails = ['note(N,p,1,2*N,2) :- N=0..1. beam((0;1),0). beam_level(0,1,"begin"). beam_level(1,1,"continue").']
passes = ['note(N,p,1,2*N,2) :- N=0..1. beam((0;1),0). beam_level(0,1,"begin"). beam_level(1,1,"end").']

[messages]
never_ended = "this beam is never ended"
never_begun = "this beam has no beginning"
often = "{0} beams in the file lack their start or their end; this is the first"
*%

unended(First, Last, Part, Start, End) :- beam_ends(First, Last, Part, Start, End, _, ("begin"; "continue")).
unbegun(First, Part, Start) :- beam_ends(First, _, Part, Start, _, ("continue"; "end"), _).

handed_over(First, Next) :-
    unended(First, Last, Part, _, _), written(Last, Part, _, _, Bar, _, Time, _), unbegun_in(Part, Bar, Next, Later), Time <= Later.
unbegun_in(Part, Bar, Next, Later) :- unbegun(Next, Part, Later), written(Next, Part, _, _, Bar, _, _, _).

loose(Part, Start, never_ended, First) :- unended(First, _, Part, Start, _), not handed_over(First, _), not hidden(First).
loose(Part, Start, never_begun, First) :- unbegun(First, Part, Start), not handed_over(_, First), not unended(First, _, _, _, _), not hidden(First).
some_loose :- loose(_, _, _, _).
habit(Count, First) :- some_loose, Count = #count { Id : loose(_, _, _, Id) }, Count > 8, First = #min { (Time, Part, Id) : loose(Part, Time, _, Id) }.

finding("unclosed-beam", Part, Start, Message, Id) :- loose(Part, Start, Message, Id), not habit(_, _).
finding("unclosed-beam", Part, Start, often(Count), Id) :- habit(Count, (Start, Part, Id)).
