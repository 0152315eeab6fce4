%*
name = "suspect-articulation"
kind = "check"
summary = "An articulation or ornament is probably missing, or is the wrong one."
severity = "info"
imports = ["marking-twins", "floods"]
what = """
The passage stands elsewhere, or in the beamed groups beside it, with one sign more or less, or with another. A bar
that lacks several is taken to go on alike, and is left alone."""
why = "One dot among many is easily lost."
fix = "Compare the note with the source."
fails = [
    'resolution(16). note(N,"P1",1,2*N,2) :- N=0..23. note_sign(N,"staccato") :- N=0..23, N!=19.',
]
passes = [
    'resolution(16). note(N,"P1",1,2*N,2) :- N=0..23. note_sign(N,"staccato") :- N=0..23.',
    'resolution(16). note(N,"P1",1,2*N,2) :- N=0..23. note_sign(N,"staccato") :- N=0..15.',
]

[parameters.least]
default = 40
summary = "The least rank that is reported, from 1 to 100."

[parameters.most]
default = 0
summary = "More findings than this in 1,000 heads are a habit of the score; 0 lists them all."

[messages]
missing = "this note has {0} in {1}, but none here"
extra = "this note has {0} here and none in {1}"
other = "this note has {0} here and {1} in {2}"
add = "add it"
remove = "remove it"
write = "write {0}"
flooded = "of {0} places, only the likeliest are listed"
*%

suspicion("suspect-articulation").
aspect(sign).

% Fermatas belong to a place and not to a figure, and fingerings and bowings are given once.
sign("staccato", "a staccato dot"; "staccatissimo", "a staccato wedge"; "spiccato", "a spiccato"; "accent", "an accent").
sign("strong-accent", "a marcato"; "tenuto", "a tenuto"; "detached-legato", "a portato"; "arpeggiate", "an arpeggio").
sign("trill-mark", "a trill"; "turn", "a turn"; "mordent", "a mordent"; "inverted-mordent", "a short trill").

clue(Note, marking, twin, Force + 2, missing(Name, Where)) :- differs(Note, none, Sign, _, Twins, Force), heard(Twins, Where), sign(Sign, Name).
clue(Note, marking, twin, Force + 2, extra(Name, Where)) :- differs(Note, Sign, none, _, Twins, Force), heard(Twins, Where), sign(Sign, Name).
clue(Note, marking, twin, Force + 2, other(Name, Other, Where)) :-
    differs(Note, Sign, Instead, _, Twins, Force), heard(Twins, Where), sign(Sign, Name), sign(Instead, Other).
% Dots are the signs that engravers most freely leave to the player, once the manner is set.
besides(Note, marking, understood, -8) :- differs(Note, none, "staccato", _, _, _).

finding_suggestion("suspect-articulation", Note, add) :- leading(Note, _, _, missing(_, _)).
finding_suggestion("suspect-articulation", Note, remove) :- leading(Note, _, _, extra(_, _)).
finding_suggestion("suspect-articulation", Note, write(Other)) :- leading(Note, _, _, other(_, Other, _)).
