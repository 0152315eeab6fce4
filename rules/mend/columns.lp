%*
name = "mend-columns"
kind = "library"
summary = "Whether a note stands on the page where its time puts it, among the voices that add up."
inputs = """
Of a problem P: written_at(P, I, Offset), stands(P, I, X), and column(P, Offset, X) for the voices that add up.
tried(P, I, Offset) is a time to be judged."""
*%

#defined stands/3. #defined column/3. #defined written_at/3.

tried(P, I, Offset) :- written_at(P, I, Offset).
in_column(P, I, Offset) :- stands(P, I, X), column(P, Offset, Other), bound(column, Most), |X - Other| <= Most.
beside_column(P, I, Offset) :- stands(P, I, X), column(P, Offset, Other), bound(displaced, Most), |X - Other| <= Most.
right_of(P, I, Offset) :- stands(P, I, X), column(P, Offset, Other), Other < X, not beside_column(P, I, Offset).
left_of(P, I, Offset) :- stands(P, I, X), column(P, Offset, Other), Other > X, not beside_column(P, I, Offset).

astray(P, I, Offset) :- tried(P, I, Offset), in_column(P, I, _), not in_column(P, I, Offset).
astray(P, I, Offset) :- tried(P, I, Offset), right_of(P, I, Other), Other >= Offset.
astray(P, I, Offset) :- tried(P, I, Offset), left_of(P, I, Other), Other <= Offset.
contradicted(P) :- written_at(P, I, Offset), astray(P, I, Offset).
