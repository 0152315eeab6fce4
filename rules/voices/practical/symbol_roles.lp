%*
name = "symbolRoles"
kind = "library"
summary = "The side of the staff that a symbol's voice is on, and whether it is the top voice."
outputs = "free(Symbol, Moment, Length), alone(Symbol), side(Symbol, Side, Depth), on_top(Symbol)"
*%

% A moment is all that sounds on a staff just before a junction, or just after it.
#defined junction/2.      % junction(Before, After)
#defined moment/5.        % moment(Moment, Notes, Rests, UpStems, DownStems); a chord counts as one note
% Only free symbols are listed: those that end or start there, and that no beam takes on.
% Place counts from the top; Depth counts the notes further out with the same stem; Length grows by 3 as a value doubles.
#defined note_in/6.       % note_in(Symbol, Moment, Place, Stem, Depth, Length)
#defined rest_in/3.       % rest_in(Symbol, Moment, Length)
% A figure is all under the symbol's beam. Centre is its mean height, and equal rhythms at a junction have one number.
#defined heads/6.         % heads(Symbol, Top, Bottom, Centre, Count, Rhythm)
#defined curve/3.         % curve(tie or slur or slide, From, To)
#defined small/1. #defined stems_both_ways/1. #defined crosses_staves/1. #defined reaches_barline/1.
#defined nothing_on_staff_above/1. #defined nothing_on_staff_below/1.
% Of a note that is alone: its figure has company elsewhere, or lies above or below the middle line.
#defined accompanied_nearby/1. #defined lies_high/1. #defined lies_low/1.

free(S, M, Length) :- note_in(S, M, _, _, _, Length).
free(S, M, Length) :- rest_in(S, M, Length).
alone(S) :- moment(M, Notes, Rests, _, _), Notes + Rests = 1, free(S, M, _).

% In company a stem shows the side. Alone it does so only if it defies the usual rule of the middle line.
side(S, Stem, Depth) :- note_in(S, _, _, Stem, Depth, _), Stem != none, not alone(S).
side(S, Stem, 0) :- accompanied_nearby(S), note_in(S, _, _, Stem, _, _), Stem != none.
side(S, up, 0) :- lies_high(S), note_in(S, _, _, up, _, _).
side(S, down, 0) :- lies_low(S), note_in(S, _, _, down, _, _).

% Without a stem, the highest note is up and the lowest down. Beside rests alone, it is under them.
side(S, up, 0) :- note_in(S, M, 1, none, _, _), moment(M, Notes, _, _, _), Notes > 1.
side(S, down, 0) :- note_in(S, M, Notes, none, _, _), moment(M, Notes, _, _, _), not alone(S).

% A rest takes the side that the stems leave open.
side(S, up, 0) :- rest_in(S, M, _), moment(M, Notes, _, 0, _), Notes > 0.
side(S, down, 0) :- rest_in(S, M, _), moment(M, _, _, Ups, 0), Ups > 0.

on_top(S) :- note_in(S, M, 1, _, _, _), moment(M, Notes, _, _, _), Notes > 1.
on_top(S) :- note_in(S, M, 1, up, _, _), moment(M, 1, Rests, _, _), Rests > 0.
on_top(S) :- rest_in(S, _, _), side(S, up, _).
