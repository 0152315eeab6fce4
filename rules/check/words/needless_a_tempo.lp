%*
name = "needless-a-tempo"
kind = "check"
summary = "An a tempo or Tempo I has no change of tempo before it."
severity = "warning"
imports = ["floods"]
what = """
Nothing has changed the tempo since it was last set, and the last twelve whole notes have no fermata and no word that
could have. Any word that is not known to be about touch or technique might have. Where at least half of a score's
a tempos follow a known change within eight bars, or a fermata, the others must too."""
why = "A rit. or accel. has probably been lost."
fix = "Add the change where it begins, or remove this mark."
fails = [
    'note(N,p,1,16*N,16) :- N=0..3. words(b,p,1,0,"Adagio"). words(a,p,1,32,"a tempo").',
    'note(N,p,1,16*N,16) :- N=0..4. words(b,p,1,0,"rit."). words(c,p,1,16,"a tempo"). words(d,p,1,32,"grazioso"). words(a,p,1,64,"a tempo").',
]
passes = [
    'note(N,p,1,16*N,16) :- N=0..3. words(b,p,1,16,"rit."). words(a,p,1,32,"a tempo").',
    'note(N,p,1,16*N,16) :- N=0..4. words(b,p,1,0,"rit."). words(c,p,1,16,"a tempo"). words(d,p,1,32,"accel."). words(a,p,1,64,"a tempo").',
]

[parameters.most]
default = 0
summary = "More findings than this in 1,000 heads are a habit of the score; 0 lists them all."

[messages]
unchanged = "\"{0}\" follows no change of tempo"
flooded = "of {0} places, only the first is listed"
*%

resumes(Mark, Part, Time, Since) :- switch(Mark, Part, Time, tempo, resumed, (none; named; resumed; first), Since), not hidden(Mark).
resumes(Mark, Part, Time, Since) :- switch(Mark, Part, Time, tempo, first, (none; first), Since), not hidden(Mark).

lately(Time, Since) :- resumes(_, _, Time, Since), resolution(Whole), Time - Since <= 12 * Whole.
lately(Time, Time - 12 * Whole) :- resumes(_, _, Time, Since), resolution(Whole), Time - Since > 12 * Whole.

changed(Time) :- resumes(_, _, Time, _), switch(_, _, Time, tempo, _, (changed; slowing; hurrying; free), _).
changed(Time) :- resumes(_, _, Time, Since), Time < Since.
% Parts do not always put the same mark in quite the same place.
changed(Time) :-
    resumes(_, Part, Time, Since), instruction(_, _, _, Since, tempo, (resumed; first)), not instruction(_, Part, _, Since, tempo, _),
    resolution(Whole), Time - Since <= Whole.
% After a second heading, "a tempo" may return to the first; with a metronome mark it is a heading itself.
changed(Time) :- lately(Time, Since), switch(_, _, Since, tempo, named, Before, Earlier), Before != none, Earlier < Since.
changed(Time) :- resumes(_, _, Time, _), instruction(_, _, _, Time, tempo, named).
changed(Time) :- lately(Time, Since), signed(_, _, At, ("fermata"; "caesura")), Since <= At, At <= Time.
changed(Time) :-
    lately(Time, Since), word(Mark, _, At, _, Letters, (tempo; character; unknown), _, _), Letters > 2, Since <= At, At <= Time,
    not sets_tempo(Mark).
sets_tempo(Mark) :- instruction(Mark, _, _, _, tempo, (named; resumed; first)).
heading(Mark) :- resumes(Mark, _, _, _), word(Mark, _, _, _, Letters, (character; unknown), _, _), Letters > 2.

idle(Mark, Part, Time) :- resumes(Mark, Part, Time, _), not changed(Time), not heading(Mark).

% A score whose other marks each answer a change just before them is held to that, whatever else might account for this one.
a_tempo(Mark, Part, Time) :- instruction(Mark, Part, _, Time, tempo, resumed), not hidden(Mark).
recent(Time, At, Value) :-
    a_tempo(_, Part, Time), bar_at(Part, Time, Bar), instruction(_, _, _, At, tempo, Value), At < Time, bar_at(Part, At, Earlier), Bar - Earlier <= 8.
answers_change(Time) :- recent(Time, At, (slowing; hurrying; free; changed)), Other <= At : recent(Time, Other, resumed).
answers_change(Time) :- a_tempo(_, Part, Time), bar_at(Part, Time, Bar), bar_sign(_, (Bar; Bar - 1), ("fermata"; "caesura")).
repeats_mark(Time) :- recent(Time, At, resumed), resolution(Whole), Time - At <= Whole.
unanswered(Time) :- a_tempo(_, _, Time), not answers_change(Time).
idle(Mark, Part, Time) :-
    a_tempo(Mark, Part, Time), unanswered(Time), not repeats_mark(Time), #count { Other : answers_change(Other) } >= Count, Count = #count { Other : unanswered(Other) }.

finding("needless-a-tempo", Part, Time, unchanged(Text), Mark) :-
    idle(Mark, Part, Time), Mark = #min { Each : idle(Each, _, Time) }, words(Mark, Part, _, _, Text).
