%*
name = "ask-openings"
kind = "library"
summary = "How loud does a line start, if no level says?"
imports = ["opening", "asking"]
inputs = """
usual_level(Level), that of the default repairs; unmarked(Line, Quarters), how long it plays before its first level; velocity(Level, Loudness);
company(Line, Part, Level, Signs), another part's level at its start, and the signs there until it has its own"""

[messages]
unmarked = "no level is written at all. How loud is it?"
late = "no level is written at the start. How loud is it?"
usual = "{0}, a middle level"
ahead = "{0}, like the first level that is written"
contrast = "{0}, so that the first written level comes as a change"
plain = "{0} throughout"
following = "with the dynamics of {0}, from {1}"
joining = "{1}, as in {0}"
no_hint = "a middle level leaves room both ways"
*%

#defined company/4.

in_scope(Line, Event) :- first_event(Line, Event), unmarked(Line, _).

place(Line, unmarked) :- bare_start(Line, _), not first_level(Line, _).
place(Line, late) :- first_level(Line, _).

% The part with the most to say is the one to follow.
lead(Line, Part, Level, Signs) :-
    company(Line, Part, Level, Signs), (Signs, Part) = #max { (Count, Other) : company(Line, Other, _, Count) }, Level != niente.
candidate(Line, with("follow-part", Part), 1, following(part(Part), Level)) :- lead(Line, Part, Level, Signs), Signs > 0.
stake(Line, with("follow-part", Part), 12 * Quarters) :- lead(Line, Part, _, _), unmarked(Line, Quarters).

ground(Line, Level, 1, joining(part(Part), Level)) :- lead(Line, Part, Level, 0).
ground(Line, Level, 2, ahead(Level)) :- first_level(Line, Level), Level != niente.
ground(Line, Level, 3, usual(Level)) :- bare_start(Line, _), usual_level(Level).
ground(Line, f, 4, contrast(f)) :- first_level(Line, Level), velocity(Level, Soft), velocity(mf, Middle), Soft < Middle.
ground(Line, p, 4, contrast(p)) :- first_level(Line, Level), velocity(Level, Loud), velocity(mf, Middle), Loud >= Middle.
ground(Line, p, 5, plain(p); Line, f, 6, plain(f)) :- place(Line, unmarked).

candidate(Line, with("reparatInit.norma", Level), Order, Message) :-
    ground(Line, Level, Order, Message), Order = #min { Any : ground(Line, Level, Any, _) }.

starts_on(Line, Level, no_hint) :- bare_start(Line, _), usual_level(Level).
favoured(Line, with("reparatInit.norma", Level), Reason) :- starts_on(Line, Level, Reason).

% A level that holds throughout changes the balance, but not the shape, so only its first bars count.
counted(Line, Quarters) :- unmarked(Line, Quarters), Quarters <= 32.
counted(Line, 32) :- unmarked(Line, Quarters), Quarters > 32.
stake(Line, with("reparatInit.norma", Level), |Other - Usual| * Quarters) :-
    ground(Line, Level, _, _), velocity(Level, Other), starts_on(Line, Favoured, _), velocity(Favoured, Usual), counted(Line, Quarters).
