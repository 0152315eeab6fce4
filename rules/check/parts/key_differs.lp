%*
name = "key-differs"
kind = "check"
summary = "A staff has another key signature than the rest, allowing for transposition."
severity = "warning"
what = """
The staff plays under a signature that sounds otherwise than that of most parts. Brass, drums and an orchestra's
parts of unknown family may go without one throughout. Voices of early music that differ by one flat are
left alone, and so is a stretch in which a third of the parts go their own way."""
why = "A change of key was left out, or a transposition is wrong, and the part plays wrong notes."
fix = "Correct the signature or the transposition."
fails = [
    'note(P,P,1,0,16) :- P=1..2. key(1,0,0,0,""). key(2,0,0,-3,"").',
    'note(P,P,1,0,16) :- P=1..2. key((1;2),0,0,0,""). transposition(2,0,0,-1,-200000).',
]
passes = ['note(P,P,1,0,16) :- P=1..2. key(1,0,0,0,""). key(2,0,0,2,""). transposition(2,0,0,-1,-200000).']

[messages]
differs = "the key signature has {0}; to agree with {1} it would have {2}"
staves_differ = "the key signature of staff {0} has {1}, and the rest have {2}"
*%

several_staves :- part(_, 2, _, _).
several_staves :- part(_, _, _, Staves), Staves > 1.
staff_key(Part, Staff, Start, End, Fifths, Sounding) :-
    several_staves, signature_span(Part, Staff, Start, End, Fifths, Sounding, _, _, Notes), Notes > 0.

ever_signed(Part) :- staff_key(Part, _, _, _, Fifths, _), Fifths != 0.
keyless(Part) :- part_family(Part, (brass; percussion)), not ever_signed(Part).
keyless(Part) :- staff_key(Part, _, _, _, 0, _), not part_family(Part, _), not ever_signed(Part), part(_, 5, _, _).
keyless(Part) :- key_sign(Part, _, _, _, _, _, _).
keyless(Part) :- clef(Part, _, _, ("TAB"; "percussion"), _, _).
voter(Part, Staff, Start, Sounding, Place) :- staff_key(Part, Staff, Start, _, _, Sounding), not keyless(Part), part(Part, Place, _, _).

% Between keys that equally many parts have, the notes decide, and then the order of the score.
disputed(Start, Sounding) :- voter(_, _, Start, Sounding, _), voter(_, _, Start, Other, _), Sounding != Other.
support(Start, Sounding, (Parts, -Misfits, -First)) :-
    disputed(Start, Sounding), Parts = #count { Part : voter(Part, _, Start, Sounding, _) },
    First = #min { Place : voter(_, _, Start, Sounding, Place) }, key_misfit(Start, Sounding, Misfits).
usual(Start, Sounding, Model) :-
    disputed(Start, _), ((_, _, Top), Sounding) = #max { (Support, Each) : support(Start, Each, Support) }, part(Model, -Top, _, _).
differs(Part, Staff, Start, End, Fifths, (Fifths + Usual - Sounding + 17) \ 12 - 5, Model) :-
    voter(Part, Staff, Start, Sounding, _), usual(Start, Usual, Model), Sounding != Usual, staff_key(Part, Staff, Start, End, Fifths, _).

several_keys(Start) :-
    usual(Start, _, _), Odd = #count { Part : differs(Part, _, Start, _, _, _, _) }, Odd > 1, 3 * Odd >= #count { Part : voter(Part, _, Start, _, _) }.
partial_signature(Part) :-
    differs(Part, _, Start, _, Fifths, Due, _), |Fifths - Due| = 1, Fifths <= 0, Due <= 0, Fifths + Due >= -3,
    absent(dynamics), part(Part, _, _, 1), staff_key(Part, _, Start, _, Fifths, Fifths).
goes_on(Part, Start) :- differs(Part, Staff, Start, _, Fifths, Due, _), differs(Part, Staff, Earlier, _, Fifths, Due, _), Earlier < Start.

finding("key-differs", Part, Start, differs(key(Fifths), part(Model), key(Due)), none) :-
    differs(Part, _, Start, _, Fifths, Due, Model), Model != Part, not several_keys(Start), not partial_signature(Part), not goes_on(Part, Start).
finding("key-differs", Part, Start, staves_differ(Staff, key(Fifths), key(Due)), none) :-
    differs(Part, Staff, Start, _, Fifths, Due, Part), not several_keys(Start), not goes_on(Part, Start).
