%*
name = "unpaired-ending"
kind = "check"
summary = "A first or second ending lacks its repeat, or its fellow."
severity = "warning"
what = """
Nothing leads back to before these endings, or a number is missing among them. A first ending alone is fine where it
closes with a repeat sign."""
why = "The later ending is never reached, or both are played in a row."
fix = "Add the repeat sign or the missing bracket."
fails = [
    "note(N,p,1,16*N,16) :- N=0..3. volta(p,2,1). volta(p,3,2).",
    "note(N,p,1,16*N,16) :- N=0..3. repeat_end(p,2,2). volta(p,3,2).",
]
passes = ["note(N,p,1,16*N,16) :- N=0..3. volta(p,2,1). repeat_end(p,2,2). volta(p,3,2)."]

[messages]
no_repeat = "no repeat sign or jump leads back to before this ending"
skipped = "this is ending {0}, and there is no ending {1} before it"
*%

comes_again(First) :- form_ending(_, _, _, First), form_jump(Kind, From, To), Kind != tocoda, To < First, First < From.
comes_again(First) :- form_ending(Start, _, _, First), expansion(_, Start, _, _, _, _).

% A last ending may stand far from its fellows, after a jump or other music.
numbered_before(Start, Number) :-
    form_ending(Start, _, Number, _), form_ending(Earlier, _, Number - 1, _), Earlier <= Start,
    form_movement(From, Until), From <= Earlier, Start < Until, not taken_up(Earlier, Number, Start).
taken_up(Earlier, Number, Start) :-
    form_ending(Earlier, _, Number - 1, First), form_ending(Other, _, Number, First), form_ending(Start, _, Number, Own), Own != First.
skips(Start, Number) :- form_ending(Start, _, Number, _), Number > 1, not numbered_before(Start, Number), not form_ending(Start, _, 1, _).

finding("unpaired-ending", Part, First, no_repeat, none) :- form_ending(First, _, 1, First), not comes_again(First), part(Part, 1, _, _).
finding("unpaired-ending", Part, Start, skipped(Number, Number - 1), at(Start)) :- skips(Start, Number), part(Part, 1, _, _).

% A last ending that is labelled in words may have any number.
minor("unpaired-ending", at(Start)) :- skips(Start, Number), Number > 3.
% An ending may be drawn in two pieces.
minor("unpaired-ending", at(Start)) :- skips(Start, Number), not form_sign(repeat_end, Start), taken_up(_, Number, Start).
explains("unclosed-repeat", Part, Opening, Opening) :-
    form_ending(First, _, 1, First), not comes_again(First), part(Part, 1, _, _),
    Opening = #max { Time : form_sign(repeat_start, Time), Time < First }, Opening >= 0.
