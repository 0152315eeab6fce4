%*
name = "nothing-to-cancel"
kind = "check"
summary = "An instruction such as arco or senza sord. takes back what was never asked for."
severity = "warning"
imports = ["techniques", "floods"]
what = """
The part has had no pizz., con sord., div. or una corda in this movement. The word is in order if an earlier movement
ended so, or if the part enters while another is playing so; "arco" also on the first note, and "unis." after
two parts on a staff that never says "div."."""
why = "The first instruction of the pair has probably been lost."
fix = "Add it where the passage begins, or remove this one."
fails = [
    'note(N,p,1,4*N,4) :- N=0..3. words(a,p,1,8,"arco").',
    'note(N,p,1,4*N,4) :- N=0..7. words(a,p,1,24,"arco"). repeat_start(p,2). repeat_end(p,2,2).',
]
passes = ['note(N,p,1,4*N,4) :- N=0..3. words(b,p,1,0,"pizz."). words(a,p,1,8,"arco").']

[parameters.most]
default = 0
summary = "More findings than this in 1,000 heads are a habit of the score; 0 lists them all."

[messages]
idle = "{0} has no {1} before it"
flooded = "of {0} places, only the first is listed"
*%

idle(Mark, Part, Time, Topic, Special, Since) :- finds(Mark, Part, Time, Topic, Usual, none, Since), technique(Topic, Special, Usual, _, _).

in_order(Mark) :- idle(Mark, Part, _, Topic, Special, Since), state(Part, Topic, Special, _, Since).
in_order(Mark) :- idle(Mark, _, Time, bowing, _, Time).
in_order(Mark) :- idle(Mark, Part, Time, bowing, _, Since), first_note(Part, _, Since, Onset, _), Time <= Onset.
in_order(Mark) :-
    idle(Mark, Part, Time, Topic, Special, _), first_note(Part, _, _, Time, _), state(_, Topic, Special, Start, End), Start <= Time, Time < End.
in_order(Mark) :-
    instruction(Mark, Part, _, Time, division, united), texture(_, Part, _, Start, _, Strands, _, _, _), Strands > 1, Start < Time,
    not instruction(_, Part, _, _, division, divided).
% Between parts, "unis." says that they play the same, and to a wind or a singer "open" is a matter of tone.
in_order(Mark) :- idle(Mark, Part, _, division, _, _), not part_family(Part, strings).
in_order(Mark) :- instruction(Mark, Part, _, Time, division, united), chord_head(_, _, Part, Time, _, _, _).
in_order(Mark) :- idle(Mark, Part, _, mute, _, _), part_family(Part, (woodwind; voice; plucked; percussion)).

finding("nothing-to-cancel", Part, Time, idle(Word, First), Mark) :-
    idle(Mark, Part, Time, Topic, _, _), not in_order(Mark), technique(Topic, _, _, First, Word).
