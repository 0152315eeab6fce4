%*
name = "keep-main-voice"
kind = "voice-preference"
summary = "A line that stands alone is the upper voice; others join it and leave."
example = "D5_ | E5^ C5_"
parameters.percent = { default = 100, summary = "Scales its weights; 0 turns it off." }
messages.main_voice = "a single line is the upper voice"
messages.usual_stem = "a single line with its usual stems is the voice whose stems go up in company"
messages.leads_bar = "a single line is the voice that fills the other bar with its stems up"
messages.fills_bar = "they make a voice that runs from barline to barline"
*%

cue(main_voice, "keep-main-voice", 20).
cue(usual_stem, "keep-main-voice", 160).
cue(leads_bar, "keep-main-voice", 150).
cue(fills_bar, "keep-main-voice", 70).

favours(A, B, main_voice, 1) :- alone(A), candidate(A, B), on_top(B).
favours(A, B, main_voice, 1) :- alone(B), candidate(A, B), on_top(A).

usual(S) :- alone(S), not side(S, _, _).
favours(A, B, usual_stem, 1) :- usual(A), candidate(A, B), side(B, up, _).
favours(A, B, usual_stem, 1) :- usual(B), candidate(A, B), side(A, up, _).

favours(A, B, leads_bar, 1) :- alone(A), candidate(A, B), leads_bar(B).
favours(A, B, leads_bar, 1) :- alone(B), candidate(A, B), leads_bar(A).

% Stated as what a gap costs, since most voices have none.
favours(A, B, fills_bar, -1) :- short_of_barline(A), candidate(A, B).
favours(A, B, fills_bar, -1) :- short_of_barline(B), candidate(A, B).
