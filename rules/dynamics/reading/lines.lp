%*
name = "lines"
kind = "library"
summary = "The levels, accents and hairpins of each line, from the marks that serve it."
imports = ["splitting"]
outputs = "read_level, overruled_level, read_accent, read_hairpin, each with its strand and its mark"
*%

% Of two levels in one place, the one written later holds.
offers(Strand, Time, Level, Mark) :- gives_level(Mark, Level), serves(Mark, Strand, Time).
rival(Strand, Time, Mark) :- offers(Strand, Time, _, Mark), offers(Strand, Time, _, Other), Mark != Other.
numbered(Strand, Time, Mark, Number) :- rival(Strand, Time, Mark), meaningful_mark(Mark, _, _, _, Number).
superseded(Strand, Mark) :- numbered(Strand, Time, Mark, Number), numbered(Strand, Time, _, Later), Number < Later.
fixed_level(Strand, Time, Level, Mark) :- offers(Strand, Time, Level, Mark), not superseded(Strand, Mark).
levelled(Strand, Time) :- offers(Strand, Time, _, _).
overruled_level(Strand, Time, Level, Mark) :-
    superseded(Strand, Mark), offers(Strand, Time, Level, Mark), not upheld(Strand, Time, Level).
upheld(Strand, Time, Level) :- rival(Strand, Time, Mark), fixed_level(Strand, Time, Level, Mark).

% A hairpin that stops between onsets takes a level at the next onset as its target, if nothing intervenes.
waits(Part, End, End) :- extent(_, Part, _, End, _), next_onset(Part, End, _).
waits(Part, End, Later) :-
    waits(Part, End, Time), not stops_gradual(Part, Time), next_onset(Part, End, Onset), Time < Onset,
    next_moment(Part, Time, Later).
finds_target(Strand, End, Onset) :-
    waits(Part, End, Onset), next_onset(Part, End, Onset), strand(Strand, Part), levelled(Strand, Onset).

read_hairpin(Strand, Start, Onset, Way, Mark) :-
    extent(Mark, _, Start, End, Way), serves(Mark, Strand, _), finds_target(Strand, End, Onset).
read_hairpin(Strand, Start, End, Way, Mark) :-
    extent(Mark, _, Start, End, Way), serves(Mark, Strand, _), not finds_target(Strand, End, _).

% "al niente", "cresc. al f" and a circled tip name a level for one end of their hairpin.
names_end(Strand, End, Level, Mark) :- says(Mark, target(Level)), read_hairpin(Strand, _, End, _, Mark).
names_end(Strand, End, niente, Mark) :- circled_tip(Mark), read_hairpin(Strand, _, End, dim, Mark).
names_end(Strand, Start, niente, Mark) :- circled_tip(Mark), read_hairpin(Strand, Start, _, cresc, Mark).
names_end(Strand, Time, Level, Mark) :-
    says(Mark, target(Level)), not says(Mark, gradual(_)), serves(Mark, Strand, Time).
fixed_level(Strand, Time, Level, Mark) :-
    names_end(Strand, Time, Level, Mark), not levelled(Strand, Time), not named_twice(Strand, Time, Mark).
named_twice(Strand, Time, Mark) :- names_end(Strand, Time, _, Mark), names_end(Strand, Time, _, Other), Other < Mark.

read_level(Strand, Time, Level, Mark) :- fixed_level(Strand, Time, Level, Mark).

% In fp the forte is only the attack.
read_accent(Strand, Time, Accent, Mark) :- says(Mark, accent(Accent)), serves(Mark, Strand, Time).
read_accent(Strand, Time, Level, Mark) :- gives_attack(Mark, Level), serves(Mark, Strand, Time).
