%*
name = "playing-graces"
kind = "library"
summary = "Whether a run of grace notes comes before the beat or on it, and how much of its neighbour it takes."
inputs = """For each distinct case of a run: run(Case, Count); slashed(Case); asks(Case, Side, Percent), from the file;
leads_to(Case, (Written, Main)), its value and that of its main note; dotted(Case), of the main note;
listed(Case, before, after or with), against the barline at its time; always_short, from the format."""
outputs = "grace_takes(Case, previous or following, (Parts, Of)), where 0 parts are as short as usual; closes(Case), for one after its note"
*%

#defined slashed/1. #defined asks/3. #defined leads_to/2. #defined dotted/1. #defined listed/2. #defined always_short/0.
#defined graces_before_beat/0. #defined graces_on_beat/0. #defined long_appoggiaturas/0. #defined plainly/0.

% Grace notes that end a note are played with it, wherever play goes next.
closes(Case) :- run(Case, _), not leads_to(Case, _).
closes(Case) :- listed(Case, before).
closes(Case) :- asks(Case, previous, Percent), Percent > 0, not listed(Case, after).

% The file's own word comes first, unless a manner of playing is chosen.
all_before :- graces_before_beat.
all_before :- plainly.
side(Case, previous) :- closes(Case).
side(Case, previous) :- run(Case, _), all_before.
side(Case, following) :- run(Case, _), graces_on_beat, not closes(Case).
settled(Case) :- closes(Case).
settled(Case) :- run(Case, _), all_before.
settled(Case) :- run(Case, _), graces_on_beat.
side(Case, Side) :- asks(Case, Side, _), not settled(Case).

% One grace note without a slash is an appoggiatura, and leans on the beat.
appoggiatura(Case) :- run(Case, 1), not slashed(Case), not always_short.
appoggiatura(Case) :- run(Case, 1), asks(Case, following, _), not slashed(Case).
side(Case, following) :- appoggiatura(Case), not settled(Case), not asks(Case, _, _).
side(Case, previous) :- run(Case, _), not appoggiatura(Case), not settled(Case), not asks(Case, _, _).

% It has its written value, up to half of the main note. A long one always takes half, or two thirds of a dotted note.
share(Case, Percent) :- side(Case, Side), asks(Case, Side, Percent), Percent > 0, not plainly.
leans(Case, Values) :- appoggiatura(Case), side(Case, following), leads_to(Case, Values), not share(Case, _).
length(Case, (Percent, 100)) :- share(Case, Percent).
length(Case, (Written, Main)) :- leans(Case, (Written, Main)), 2 * Written <= Main, not long_appoggiaturas.
length(Case, (1, 2)) :- leans(Case, (Written, Main)), 2 * Written > Main, not long_appoggiaturas.
length(Case, (1, 2)) :- leans(Case, _), long_appoggiaturas, not dotted(Case).
length(Case, (2, 3)) :- leans(Case, _), long_appoggiaturas, dotted(Case).

grace_takes(Case, Side, Share) :- side(Case, Side), length(Case, Share).
grace_takes(Case, Side, (0, 1)) :- side(Case, Side), not length(Case, _).
