%*
name = "inconsistent-stem-sharing"
kind = "check"
summary = "Two players in one rhythm share their stems in most bars and not here, or the other way round."
severity = "warning"
imports = ["sharing-habits"]
needs = ["stems"]
what = """
On the only staff of a part, a whole bar has two heads at each onset, of equal length and with no unison or crossing.
The staff usually puts such a pair on one stem and here on two, or the reverse."""
why = "A change of stemming reads as a change of meaning, such as from a double stop to divisi."
fix = "Follow the habit of the rest of the staff, or say div. or non div."
fails = [
    """note(10*B+V,p,1,16*B,16) :- B=0..2, V=1..2. midi(10*B+1,64) :- B=0..2.
    stem(10*B+1,up) :- B=0..2. chord(2,1). chord(12,11). stem(22,down).""",
]
passes = [
    """note(10*B+V,p,1,16*B,16) :- B=0..2, V=1..2. midi(10*B+1,64) :- B=0..2.
    stem(10*B+1,up) :- B=0..2. chord(2,1). chord(12,11). chord(22,21).""",
]

[messages]
separate = "the two voices have separate stems in this bar; in {0} like it they share them"
shared = "the two voices share their stems in this bar; in {0} like it they do not"
*%

two_heads(Part, Bar, Time) :- part(Part, _, _, 1), staff_moment(Part, 1, Bar, Time, 2, _, 2).
pair_head(Id, Part, Bar, Time, End, Height) :- two_heads(Part, Bar, Time), head(Id, Part, 1, Bar, Time, End, _, Height), Time < End, not hidden(Id).
stem_pair(Part, Bar, Time, Low, High) :-
    pair_head(Low, Part, Bar, Time, End, Height), pair_head(High, Part, Bar, Time, End, Above), Height < Above.
stemming(Part, Bar, Time, shared) :- stem_pair(Part, Bar, Time, _, _), staff_moment(Part, 1, Bar, Time, _, 1, _).
stemming(Part, Bar, Time, separate) :-
    stem_pair(Part, Bar, Time, Low, High), stem(Low, down), stem(High, up), staff_moment(Part, 1, Bar, Time, _, 2, _).
stemmed_bar(Id, Part, Start, Shared, Separate) :-
    two_heads(Part, Bar, _), bar_span(Part, Bar, Start, _, _), (_, Id) = #min { (Time, Head) : pair_head(Head, Part, Bar, Time, _, _) },
    Shared = #count { Time : stemming(Part, Bar, Time, shared) }, Separate = #count { Time : stemming(Part, Bar, Time, separate) },
    Shared + Separate = #count { Time : staff_moment(Part, 1, Bar, Time, _, _, _) }.

% A bar that mixes both ways is at odds with either habit.
occasion(stem, Part, 1, Time, shared, Id) :- stemmed_bar(Id, Part, Time, Shared, _), Shared > 0.
occasion(stem, Part, 1, Time, separate, Id) :- stemmed_bar(Id, Part, Time, _, Separate), Separate > 0.

finding("inconsistent-stem-sharing", Part, Time, shared(Usual), Id) :- against_habit(stem, Part, Time, shared, Usual, Id).
finding("inconsistent-stem-sharing", Part, Time, separate(Usual), Id) :- against_habit(stem, Part, Time, separate, Usual, Id).
