%*
name = "keep-to-staff"
kind = "voice-preference"
summary = "A voice that visits from the next staff does not carry on this staff's own."
example = "note(a,p,2,0,4). pitch(a,c,0,4). stem(a,up). note(b,p,2,0,4). pitch(b,c,0,3). stem(b,down). note(c,p,2,4,4). pitch(c,b,0,3). stem(c,down). note(d,p,1,6,2)."
parameters.percent = { default = 100, summary = "Scales its weights; 0 turns it off." }
messages.own_staff = "the other note is a visitor from the next staff"
messages.changes_staff = "the other note belongs to a voice that changes staff here"
*%

cue(own_staff, "keep-to-staff", 280).
cue(changes_staff, "keep-to-staff", 230).

% A staff is never left blank: if it has neither note nor rest, its voice is the nearest one on the next staff.
visitor(S) :- nothing_on_staff_above(S), note_at(S, 1, _, _, _).
visitor(S) :- nothing_on_staff_below(S), note_at(S, Notes, _, _, _), company(S, Notes, _, _, _).
visitor(S) :- crosses_staves(S).

favours(A, B, own_staff, -1) :- visitor(A), candidate(A, B).
favours(A, B, own_staff, -1) :- visitor(B), candidate(A, B).

% Where the next staff gains or loses a voice, the note nearest to it is likely to be that voice, going over.
goes_over(S) :- loose_end_above(S), highest(S).
goes_over(S) :- loose_end_below(S), note_at(S, Notes, _, _, _), company(S, Notes, _, _, _).

favours(A, B, changes_staff, -1) :- goes_over(A), candidate(A, B).
favours(A, B, changes_staff, -1) :- goes_over(B), candidate(A, B).
