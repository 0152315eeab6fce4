%*
name = "symbolRoles"
kind = "library"
summary = "What a preference sees of a possible link, and the role of each of its two symbols on the staff."
outputs = "alone(Symbol), side(Symbol, Side, Depth), on_top(Symbol), leads_bar(Symbol)"
*%

% A symbol is a stem with its heads, or a rest. Its figure is all under its beam.
#defined candidate/2.    % candidate(From, To): one ends where the other starts, and no beam takes either on
#defined pace/3.         % pace(From, To, Difference) of their lengths: 3 for each doubling, up to 9
#defined gap/4.          % gap(From, To, Leap, Shift): steps between their outer heads up to 8, between their figures up to 10
#defined same_rhythm/2.  % of their figures
#defined curve/3.        % curve(tie or slur or slide, From, To); also one_of_slurs, if other slurs run beside it

% returns(From, To, notes or rhythm, Made, Clear): where their bars come back with the same notes at whatever pitch,
% or in rhythm, the link is made so often among the clear readings, this one included. Given if they could change it.
#defined returns/5.

% What sounds on the staff as From ends, or as To starts, the symbol included. A chord counts as one note.
#defined company/5.      % company(Symbol, Notes, Rests, UpStems, DownStems)
#defined note_at/5.      % note_at(Symbol, Place from the top, Stem, Notes further out with that stem, Heads)
#defined silent/1. #defined small/1. #defined stems_both_ways/1. #defined crosses_staves/1.
#defined in_tuplet/1. #defined ends_slur/1. #defined at_barline/1.
#defined highest/1.      % no other head on the staff is above its top one
#defined nothing_on_staff_above/1. #defined nothing_on_staff_below/1.
% On that staff more voices start than end as From ends, or more end than start as To starts.
#defined loose_end_above/1. #defined loose_end_below/1.
% No run without a gap or a turn of the stems joins From to the start of its bar, or To to the end of its own.
#defined short_of_barline/1.
% Of a note that is alone: its figure has company elsewhere, or else lies above or below the middle line.
#defined accompanied_nearby/1. #defined lies_high/1. #defined lies_low/1.

% At a barline, the course of the symbol's voice through its own bar, unless it has only rests there. Above and Below
% count the voices beside it by their mean height, and Depth those further out with the same prevailing Stem.
#defined course/6.       % course(Symbol, Above, Below, Stem, Depth, whole or partial)

alone(S) :- company(S, Notes, Rests, _, _), Notes + Rests = 1.

% In company a stem shows the side. Alone it does so only if it defies the usual rule of the middle line.
side(S, Stem, Depth) :- note_at(S, _, Stem, Depth, _), Stem != none, not alone(S).
side(S, Stem, 0) :- accompanied_nearby(S), note_at(S, _, Stem, _, _), Stem != none.
side(S, up, 0) :- lies_high(S), note_at(S, _, up, _, _).
side(S, down, 0) :- lies_low(S), note_at(S, _, down, _, _).

% Without a stem, the highest note is up and the lowest down. Beside rests only, it is under them.
side(S, up, 0) :- note_at(S, 1, none, _, _), company(S, Notes, _, _, _), Notes > 1.
side(S, down, 0) :- note_at(S, Notes, none, _, _), company(S, Notes, _, _, _), not alone(S).

% A rest takes the side that the stems leave open.
side(S, up, 0) :- silent(S), company(S, Notes, _, 0, _), Notes > 0.
side(S, down, 0) :- silent(S), company(S, _, _, Ups, 0), Ups > 0.

on_top(S) :- note_at(S, 1, _, _, _), company(S, Notes, _, _, _), Notes > 1.
on_top(S) :- note_at(S, 1, up, _, _), company(S, 1, Rests, _, _), Rests > 0.
on_top(S) :- silent(S), side(S, up, _).

leads_bar(S) :- course(S, _, _, up, 0, whole).
