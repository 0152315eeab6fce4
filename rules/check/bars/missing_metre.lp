%*
name = "missing-metre"
kind = "check"
summary = "Barred music has no time signature."
severity = "warning"
what = """
A part has several bars and starts without a time signature. Music that the file calls unmeasured is left alone.
If no part has one, it is said once."""
why = "The player has to work out the metre, and no bar can be checked against it."
fix = "Write the time signature, or mark the music as unmeasured."
fails = ['note(N,p,1,16*N,16) :- N=0..3. metre(p,48,4,4).']
passes = ["note(N,p,1,16*N,16) :- N=0..2. metre(p,0,4,4).", "note(N,p,1,16*N,16) :- N=0..2. metre(p,0,0,4)."]

[messages]
unsigned = "the music starts without a time signature"
*%

% The signature may follow an upbeat.
unsigned(Part) :- bar_length(Part, 2, Start, _, 0), not metre(Part, 0, _, _), not metre(Part, Start, _, _).
none_signed :- unsigned(_), unsigned(Part) : part(Part, _, _, _).

finding("missing-metre", Part, 0, unsigned, none) :- unsigned(Part), not none_signed.
finding("missing-metre", Part, 0, unsigned, none) :- unsigned(Part), none_signed, part(Part, 1, _, _).
explains("metre-differs", Part, 0, 0) :- unsigned(Part).
