%*
name = "suspect-tie"
kind = "check"
summary = "A tie is probably missing, or is not meant."
severity = "info"
imports = ["marking-twins", "floods"]
what = """
The passage comes back or is doubled with one tie more or less, or a chord is tied to the next but for one note that
both have."""
why = "A lost tie is a note struck twice, and the file is as well formed as before."
fix = "Compare the tie with the source."
fails = [
    'resolution(16). note(N,"P1",1,2*N,2) :- N=0..23. tie(8*N+3,8*N+4) :- N=0..1.',
    'note(N,"P1",1,N/3*4,4) :- N=0..5. midi(N,60+N\3*5) :- N=0..5. chord((1;2),0). chord((4;5),3). tie(N,N+3) :- N=0..1.',
]
passes = [
    'resolution(16). note(N,"P1",1,2*N,2) :- N=0..23. tie(8*N+3,8*N+4) :- N=0..2.',
    'note(N,"P1",1,N/3*4,4) :- N=0..5. midi(N,60+N\3*5) :- N=0..5. chord((1;2),0). chord((4;5),3). tie(N,N+3) :- N=0..2.',
]

[parameters.least]
default = 40
summary = "The least rank that is reported, from 1 to 100."

[parameters.most]
default = 0
summary = "More findings than this in 1,000 heads are a habit of the score; 0 lists them all."

[messages]
missing = "this {0} is tied in {1}, but not here"
extra = "this {0} is not tied in {1}"
left_out = "the other notes of this chord are tied, and its {0} is struck again"
add = "tie it to the next"
remove = "remove the tie"
flooded = "of {0} places, only the likeliest are listed"
*%

suspicion("suspect-tie").
aspect(tie).

struck_again(Note) :-
    differs(Note, none, _, _, _, _), head(Note, Part, Staff, _, _, End, Midi, _), head(Next, Part, Staff, _, End, _, Midi, _), struck(Next).
clue(Note, marking, twin, Force + 8, missing(pitch(Note), Where)) :- differs(Note, none, _, _, Twins, Force), heard(Twins, Where), struck_again(Note).
clue(Note, marking, twin, Force + 8, extra(pitch(Note), Where)) :- differs(Note, _, none, _, Twins, Force), heard(Twins, Where).
% One instrument often holds what another repeats.
besides(Note, marking, doubling, -10) :- differs(Note, _, _, _, twins(_, _, _, _, 0, _, _, _), _).

in_tied_chord(Note, Top, Tied) :-
    line_event(Top, _, _, _, _, (struck; tied), Heads), Heads > 1, chord_top(Tied, Top), span(tie, Tied, _, _, _, _), chord_top(Note, Top).
untied(Note, Top) :- in_tied_chord(Note, Top, _), not in_tied_chord(Note, Top, Note).
only_untied(Note, Top) :- untied(Note, Top), #count { Other : untied(Other, Top) } = 1.
stands(Note, Part, Time) :- only_untied(Note, _), head(Note, Part, _, _, Time, _, _, _).
left_out(Note, Tied) :-
    only_untied(Note, Top), in_tied_chord(Note, Top, Tied), span(tie, Tied, Next, _, _, _), chord_top(Next, Later), chord_top(Again, Later),
    head(Note, _, _, _, _, _, Midi, _), head(Again, _, _, _, _, _, Midi, _), struck(Again).
clue(Note, marking, chord, 46, left_out(pitch(Note))) :- left_out(Note, _).
besides(Note, marking, many_tied, 10) :- left_out(Note, Tied), left_out(Note, Another), Tied < Another.
shown_by(Note, marking, chord, at(Tied, Part, Time)) :- left_out(Note, Tied), stands(Note, Part, Time).
usual(chord, 4).

finding_suggestion("suspect-tie", Note, remove) :- leading(Note, _, _, extra(_, _)).
finding_suggestion("suspect-tie", Note, add) :- reported(Note, _, _), not leading(Note, _, _, extra(_, _)).

% A tie with one end has a check of its own.
consequence(Note) :- best(Note, _, _), span(tie, Note, open, _, _, _).
consequence(Note) :- best(Note, _, _), head(Note, Part, _, _, _, End, _, _), span(tie, open, _, Part, End, _).
