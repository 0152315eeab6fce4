%*
name = "soundVoices"
kind = "library"
summary = "The file's voices hold, except in the bars of a staff where they overlap themselves or some are missing."
outputs = "per_staff(Voice), unsound(Staff, Bar)"
*%

% A voice is all that has one number in a part, or all that has none.
#defined overlaps/3.       % overlaps(Voice, Staff, Bar): it has two stems or rests at once on that staff
#defined numbered/2.       % numbered(Staff, Bar): something there has a number; given if something in the part has none
#defined unnumbered/2.
#defined staff_by_staff/1. % it has no number, and several staves

% Only of a number that stands on several staves:
#defined usual_staff/2.    % usual_staff(Voice, Staff)
#defined stands_on/3.      % stands_on(Voice, Staff, Bar)
#defined changes_staff/2.  % changes_staff(Voice, Bar)
#defined clashes/2.        % clashes(Voice, Bar): it has two stems or rests at once, on whatever staves

% Some programs count from 1 on every staff. Then a number mostly meets itself where it seems to change staff.
per_staff(Voice) :- staff_by_staff(Voice).
per_staff(Voice) :-
    usual_staff(Voice, _), #sum { 2, Bar : clashes(Voice, Bar), changes_staff(Voice, Bar); -1, Bar : changes_staff(Voice, Bar) } > 0.
crosses(Voice, Home) :- usual_staff(Voice, Home), not per_staff(Voice).

% One wrong number also leaves a hole in another voice, so the whole bar of the staff is read again.
unsound(Staff, Bar) :- overlaps(Voice, Staff, Bar), not crosses(Voice, _).
unsound(Home, Bar) :- clashes(Voice, Bar), crosses(Voice, Home).
unsound(Staff, Bar) :- clashes(Voice, Bar), crosses(Voice, _), stands_on(Voice, Staff, Bar).
unsound(Staff, Bar) :- unnumbered(Staff, Bar), numbered(Staff, _).
