% Parts and notes.

%! part_name(Part, Name)
%  The part's name, such as "Violin I".
part_name(Part, Name) :- part(Part, _, Name, _).

%! note_at(Id, Part, Label, Beat)
%  The note stands in the bar with this printed number, on this beat.
note_at(Id, Part, Label, Beat) :- note(Id, Part, _, Onset, _), bar_beat(Part, Onset, Label, Beat).

%! note_name(Id, Name)
%  The written pitch, such as "Eb3" or "F##4". Microtones are left out.
note_name(Id, Name) :-
    pitch(Id, Step, Alter, Octave),
    upcase_atom(Step, Letter),
    (   Alter < 0 -> Sign = 0'b ; Sign = 0'# ),
    Count is abs(Alter),
    format(string(Spelt), "~w~*c~w", [Letter, Count, Sign, Octave]),
    Name = Spelt.

%! struck(Id)
%  A note that is played anew: no tie leads to it, and it is neither a grace note nor a cue.
struck(Id) :- note(Id, _, _, _, Duration), Duration > 0, \+ tied_over(_, Id), \+ note_sign(Id, "cue").

tied_over(From, To) :- tie(From, To), From \== open, To \== open.

%! note_length(Id, Wholes)
%  How long a struck note lasts, with all that is tied to it, in whole notes.
note_length(Id, Wholes) :-
    struck(Id),
    note(Id, _, _, Onset, _),
    last_tied(Id, Last),
    note(Last, _, _, LastOnset, Duration),
    wholes(LastOnset + Duration - Onset, Wholes).

last_tied(Id, Last) :-
    (   tied_over(Id, Next), note(Id, _, _, Onset, _), note(Next, _, _, Later, _), Later > Onset
    ->  last_tied(Next, Last)
    ;   Last = Id
    ).

%! syncopated(Id)
%  The note is struck between beats and held past the next one.
syncopated(Id) :-
    note_length(Id, Wholes),
    note(Id, Part, _, Onset, _),
    bar_beat(Part, Onset, _, Beat),
    \+ integer(Beat),
    metre_at(Part, Onset, _, Unit),
    Beat + Wholes * Unit > ceiling(Beat).

%! highest_note(Part, Id)
%  The first note to sound the part's highest pitch.
highest_note(Part, Id) :- extreme_note(Part, -1, Id).

%! lowest_note(Part, Id)
%  The first note to sound the part's lowest pitch.
lowest_note(Part, Id) :- extreme_note(Part, 1, Id).

extreme_note(Part, Sign, Id) :-
    part(Part, _, _, _),
    findall(Rank-Onset-Each,
            ( note(Each, Part, _, Onset, _), pitched(Each), midi(Each, Midi), Rank is Sign * Midi ),
            Ranked),
    min_member(First, Ranked),
    First = _-_-Id.

pitched(Id) :- \+ note_sign(Id, "unpitched"), \+ note_sign(Id, "cue").

%! sounding(Id, Time)
%  The note, of any part, starts at a given Time or is still held then.
sounding(Id, Time) :-
    in_force(sounding, Onset-Held, held_at(Onset, Held), Time, Notes),
    member(End-Id, Notes),
    End > Time.

% Sweeps through the onsets once, so that no query has to pair all notes.
held_at(Onset, Held) :-
    findall(Start-(End-Id),
            ( note(Id, _, _, Start, Duration), Duration > 0, \+ note_sign(Id, "cue"), End is Start + Duration ),
            Notes),
    keysort(Notes, Sorted),
    group_pairs_by_key(Sorted, Groups),
    sweep(Groups, [], Onset, Held).

sweep([Start-New|Groups], Before, Onset, Held) :-
    exclude(over_by(Start), Before, Kept),
    append(Kept, New, Now),
    (   Onset-Held = Start-Now
    ;   sweep(Groups, Now, Onset, Held)
    ).

over_by(Time, End-_) :- End =< Time.

%! sounds_with(Id, Other)
%  Another note, of any part, sounds as this one starts.
sounds_with(Id, Other) :- note(Id, _, _, Onset, _), sounding(Other, Onset), Other \== Id.
