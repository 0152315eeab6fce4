%*
name = "take-over-level"
kind = "repair"
summary = "A second ending or a coda goes on from the level played before it, not from the one printed before it."
imports = ["intensitas", "scale"]
offered = false
inputs = "first_landing(Left, Landing), where play leaps to music that it has not yet played"
what = "It is among the default repairs of a score with such a leap. A hairpin without a target counts as one step of the scale."
example = """
note(a, p, 1, 0, 16). note(b, p, 1, 16, 16). note(c, p, 1, 32, 16). \
dynamic_mark(d, p, 1, 0, "p"). dynamic_mark(e, p, 1, 16, "ff"). volta(p, 2, 1). repeat_end(p, 2, 2). volta(p, 3, 2)."""

[messages]
taken_over = "play comes here by a leap; go on at {0}"
left_behind = "this {0} is not played into the next section; end it there"
*%

#defined first_landing/2.

skipped(Landing, Left, Landing) :- first_landing(Left, Landing), Left < Landing.
skipped(Landing, Landing, Left) :- first_landing(Left, Landing), Landing < Left.
changes(Line, Event) :- has_level(Line, Event).
changes(Line, Event) :- starts(Line, Event, _).
misleads(Line, Landing) :- skipped(Landing, From, To), changes(Line, Event), From <= Event, Event < To.
bridged(Line, Landing) :- skipped(Landing, From, To), hairpin(Line, Start, End, _), Start < From, To < End.
resumes(Line, Landing) :- misleads(Line, Landing), not bridged(Line, Landing), not has_level(Line, Landing).

% What is in force comes from the last event, or from a landing since then.
last_event_before(Line, Next, Event) :- resumes(Line, _), next_event(Line, Event, Next).
last_event_before(Line, Left, Event) :-
    resumes(Line, Landing), first_landing(Left, Landing), event(Line, Event, _), Event < Left,
    Left <= Next : next_event(Line, Event, Next).
source(Line, Time, Event) :- last_event_before(Line, Time, Event).
source(Line, Time, Landing) :- last_event_before(Line, Time, Event), resumes(Line, Landing), Event < Landing, Landing < Time.
outdated(Line, Time, Source) :- source(Line, Time, Source), source(Line, Time, Later), Source < Later.
comes_with(Line, Time, Level) :- source(Line, Time, Source), not outdated(Line, Time, Source), in_force(Line, Source, Level).

leads(cresc, up; dim, down).
beyond(cresc, Level, Other; dim, Other, Level) :- softer(Level, Other).
arrives(Line, Time, Target) :- comes_with(Line, Time, Level), ends(Line, Time, Way), level(Line, Time, Target), beyond(Way, Level, Target).
falls_short(Line, Time, Way, Level) :-
    comes_with(Line, Time, Level), ends(Line, Time, Way), #false : level(Line, Time, Target), beyond(Way, Level, Target).
arrives(Line, Time, Next) :- falls_short(Line, Time, Way, Level), leads(Way, Step), scale_step(Level, Step, Next).
arrives(Line, Time, Level) :- falls_short(Line, Time, Way, Level), leads(Way, Step), not scale_step(Level, Step, _).
arrives(Line, Time, Level) :- comes_with(Line, Time, Level), not ends(Line, Time, _).

in_force(Line, Event, Level) :- resumes(Line, _), level(Line, Event, Level).
in_force(Line, Event, Level) :- arrives(Line, Event, Level), event(Line, Event, _), not has_level(Line, Event), not resumes(Line, Event).
in_force(Line, Landing, Level) :- offers(Line, Landing, Level).

% Hairpins that end together in both directions leave two levels; the softer one is taken.
offers(Line, Landing, Level) :- resumes(Line, Landing), first_landing(Left, Landing), arrives(Line, Left, Level).
add_level(Line, Landing, Level) :- offers(Line, Landing, Level), #false : offers(Line, Landing, Other), softer(Other, Level).
repair(Line, Landing, taken_over(Level)) :- add_level(Line, Landing, Level).

overruns(Line, (Start, End, Way), Landing) :-
    add_level(Line, Landing, _), first_landing(Left, Landing), hairpin(Line, Start, End, Way), Left <= Start, Start < Landing, Landing < End.
replace_hairpin(Line, (Start, End, Way), (Start, Landing, Way)) :- overruns(Line, (Start, End, Way), Landing).
repair(Line, Start, left_behind(Way)) :- overruns(Line, (Start, _, Way), _).
