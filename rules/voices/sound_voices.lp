%*
name = "soundVoices"
kind = "library"
summary = "The file's voices hold, except in the bars of a staff where they overlap themselves, are missing or are recounted."
outputs = "per_staff(Voice), unsound(Staff, Bar)"
*%

% A voice is all that has one number in a part, or all that has none. Voices count from 0 in the order of their numbers.
#defined stands_on/3.      % stands_on(Voice, Staff, Bar)
#defined overlaps/3.       % overlaps(Voice, Staff, Bar): it has two stems or rests at once on that staff
#defined unnumbered/1.

% Only of a voice that stands on several staves:
#defined usual_staff/2.    % usual_staff(Voice, Staff)
#defined changes_staff/2.  % changes_staff(Voice, Bar)
#defined clashes/2.        % clashes(Voice, Bar): it has two stems or rests at once, on whatever staves

% Some programs count from 1 on every staff. Then a number mostly meets itself where it seems to change staff.
per_staff(Voice) :- unnumbered(Voice), usual_staff(Voice, _).
per_staff(Voice) :-
    usual_staff(Voice, _), #sum { 2, Bar : clashes(Voice, Bar), changes_staff(Voice, Bar); -1, Bar : changes_staff(Voice, Bar) } > 0.
crosses(Voice, Home) :- usual_staff(Voice, Home), not per_staff(Voice).

% One wrong number also leaves a hole in another voice, so the whole bar of the staff is read again.
unsound(Staff, Bar) :- overlaps(Voice, Staff, Bar), not crosses(Voice, _).
unsound(Home, Bar) :- clashes(Voice, Bar), crosses(Voice, Home).
unsound(Staff, Bar) :- clashes(Voice, Bar), crosses(Voice, _), stands_on(Voice, Staff, Bar).
numbered(Staff) :- stands_on(Voice, Staff, _), not unnumbered(Voice).
unsound(Staff, Bar) :- unnumbered(Voice), stands_on(Voice, Staff, Bar), numbered(Staff).

% Others count each bar's voices afresh from the top. Then a staff's number goes up by one, for whole bars, whenever
% the staff above gains a voice.
straddles(Voice) :- crosses(Voice, Home), stands_on(Voice, Home, Bar), stands_on(Voice, Other, Bar), Other != Home.
beside_next(Voice, Staff) :- crosses(Voice, _), stands_on(Voice, Staff, Bar), stands_on(Voice + 1, Staff, Bar).
visits(Voice, Staff) :- stands_on(Voice, Staff, _).
recounted(Voice) :-
    crosses(Voice, _), not straddles(Voice),
    visits(Voice, Staff - 1), visits(Voice, Staff), visits(Voice + 1, Staff), not beside_next(Voice, Staff).
unsound((Home; Staff), Bar) :- recounted(Voice), crosses(Voice, Home), stands_on(Voice, Staff, Bar), Staff != Home.
