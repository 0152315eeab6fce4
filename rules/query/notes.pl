% Notes in bars, beats and whole notes, which takes fractions.

%! note_at(Id, Part, Label, Beat)
%  The note stands in the bar with this printed number, on this beat.
note_at(Id, Part, Label, Beat) :- note(Id, Part, _, Onset, _), bar_beat(Part, Onset, Label, Beat).

%! note_length(Id, Wholes)
%  How long a struck note lasts, with all that is tied to it, in whole notes.
note_length(Id, Wholes) :- held(Id, _, _, Start, End), wholes(End - Start, Wholes).

sounding(Id, Time) :- last_moment(Time, Moment), notalog_facts:sounding(Id, Moment).

% All pairs would be a quarter of a million facts in a symphony.
sounds_with(Id, Other) :- note(Id, _, _, Onset, _), sounding(Other, Onset), Other \== Id.
