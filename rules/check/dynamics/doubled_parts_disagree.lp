%*
name = "doubled-parts-disagree"
kind = "check"
summary = "Parts that play the same notes have different dynamics."
severity = "warning"
imports = ["floods"]
what = """
Two parts play several notes in unison or octaves from here. One is given a level and the other stays at a different
one without a mark, or one grows while the other fades. Two written levels count only if they lie far apart,
since composers balance an orchestra by a step or two."""
why = "A mark that the copyist left out of one part is the commonest fault in a score."
fix = "Copy the mark to the other part."
fails = [
    """note((P*10+N),P,1,4*N,4) :- P=1..2, N=0..7. dynamic_mark(P+100,P,1,0,"p") :- P=1..2. dynamic_mark(m,1,1,8,"f").""",
]
passes = [
    """note((P*10+N),P,1,4*N,4) :- P=1..2, N=0..7. dynamic_mark(P+100,P,1,0,"p") :- P=1..2. resolution(16).""",
    """note((P*10+N),P,1,4*N,4) :- P=1..2, N=0..7. dynamic_mark(a,1,1,0,"p"). dynamic_mark(b,2,1,0,"mp").""",
]

[parameters.notes]
default = 6
summary = "How many notes the parts must share, at least 3."

[parameters.steps]
default = 4
summary = "How many steps apart two written levels must lie."

[parameters.most]
default = 0
summary = "More findings than this in 1,000 heads are a habit of the score; 0 lists them all."

[messages]
unmarked = "doubles {0}, which has {1} here, but stays {2}"
far_apart = "doubles {0}, which has {1} here, but has {2}"
opposite = "doubles {0}, which has a {1} here, but has a {2}"
flooded = "of {0} places, only the first is listed"
*%

marked_at(Line, Time) :- level(Line, Time, _).
marked_at(Line, Time) :- hairpin(Line, Time, _, _).
plays_with(Line, Other, Time) :-
    marked_at(Other, Time), line(Other, OtherPart), shared_run(Part, OtherPart, Time, Notes), Notes >= 3,
    parameter("doubled-parts-disagree", notes, Least), Notes >= Least, line(Line, Part).

% A level that a hairpin has moved from, or that is about to change, proves nothing.
settled_until(Line, Since, Until, Level) :- level(Line, Since, Level), next_event(Line, Since, Until), not hairpin(Line, Since, _, _).
settled_until(Line, Since, End + 1, Level) :-
    level(Line, Since, Level), not next_event(Line, Since, _), line(Line, Part), part_end(Part, _, End).
stays(Line, Time, Level) :-
    plays_with(Line, _, Time), level_in_force(Line, Time, Level, Since), Since < Time, settled_until(Line, Since, Until, Level),
    resolution(Whole), Time + Whole / 4 < Until, not accent(Line, Time, _).

disagrees(Line, Time, Other, unmarked(part(Part), Level, Own)) :-
    plays_with(Line, Other, Time), level(Other, Time, Level), stays(Line, Time, Own), Own != Level, line(Other, Part).
disagrees(Line, Time, Other, far_apart(part(Part), Level, Own)) :-
    plays_with(Line, Other, Time), level(Other, Time, Level), level(Line, Time, Own), line(Other, Part),
    loudness(Level, Rank), loudness(Own, OwnRank), parameter("doubled-parts-disagree", steps, Steps), Rank - OwnRank >= Steps.
disagrees(Line, Time, Other, opposite(part(Part), cresc, dim)) :-
    plays_with(Line, Other, Time), hairpin(Other, Time, _, cresc), hairpin(Line, Time, _, dim), line(Other, Part).

finding("doubled-parts-disagree", Part, Time, Message, none) :-
    disagrees(Line, Time, Other, Message), line(Line, Part), Other <= Another : disagrees(Line, Time, Another, _).
