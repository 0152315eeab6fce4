%*
name = "uncancelled-instruction"
kind = "check"
summary = "A pizz., con sord. or div. still holds where the music has left it behind."
severity = "warning"
imports = ["techniques", "floods"]
what = """
A plucked note has a bowing sign or starts one of several slurs; a divided part has had a single line for two bars;
or two other parts that took the mute or began to pluck with this one have stopped, and it plays on to the end."""
why = "The players will go on as they were told."
fix = "Add arco, senza sord. or unis."
fails = [
    'note(N,p,1,4*N,4) :- N=0..3. words(a,p,1,0,"pizz."). note_sign(2,"down-bow").',
    'note(N,p,1,16*N,16) :- N=0..2. note(c,p,1,0,16). chord(c,0). midi(c,64). words(a,p,1,0,"div.").',
    'resolution(16). note(10*P+N,P,1,4*N,4) :- P=1..3, N=0..3. words(100+P,P,1,0,"con sord.") :- P=1..3. words(200+P,P,1,8,"senza sord.") :- P=1..2.',
]
passes = ['note(N,p,1,4*N,4) :- N=0..3. words(a,p,1,0,"pizz."). words(b,p,1,8,"arco"). note_sign(2,"down-bow").']

[parameters.most]
default = 0
summary = "More findings than this in 1,000 heads are a habit of the score; 0 lists them all."

[messages]
bowed = "this note is written for the bow, but pizz. holds since {0}: is arco missing?"
single = "a single line starts here, but div. holds since {0}: is unis. missing?"
left_behind = "{0} have {1} here, but this part keeps its {2} from {3} to the end"
flooded = "of {0} places, only the first is listed"
*%

plucks(Part) :- applies(Part, bowing), instruction(_, Part, _, _, bowing, pizzicato).
plucked(Note, Part, Time, Since) :-
    plucks(Part), instructed(Note, Part, Time, bowing, pizzicato, Since), Since <= Time,
    not instructed(Note, Part, _, bowing, arco, _).
slurred(Note, Part, Time, Since) :- plucked(Note, Part, Time, Since), slur_reach(Note, _, Part, _, _, _, _, _, _), not grace(Note, _).

sign(Note, Part, Time, bowing, Since) :- plucked(Note, Part, Time, Since), signed(Note, Part, _, ("down-bow"; "up-bow")).
sign(Note, Part, Time, bowing, Since) :- slurred(Note, Part, Time, Since), #count { Other : slurred(Other, Part, _, Since) } > 2.
sign(Note, Part, Time, division, Since) :-
    applies(Part, division), part(Part, _, _, 1), texture(Note, Part, _, Time, End, 1, Bars, Before, _), Bars >= 2, Before > 1,
    instructed(Note, Part, _, division, divided, Since), Since < Time,
    not Time <= Later : instruction(_, Part, _, Later, (division; players), _), Later < End.
first_sign(Note, Part, Time, Topic, Since) :- sign(Note, Part, Time, Topic, Since), Time = #min { Each : sign(_, Part, Each, Topic, Since) }.

% Parts that began together, and where the others stop.
taken_back(Part, Topic, Since, Time) :-
    finds(_, Part, Time, Topic, Usual, Special, Since), technique(Topic, Special, Usual, _, _), Topic != division.
keeps(Part, Topic, Since, End) :-
    applies(Part, Topic), instruction(_, Part, _, Since, Topic, Special), technique(Topic, Special, _, _, _),
    form_movement(Start, End), Start <= Since, Since < End, not Since < Later : instruction(_, Part, _, Later, Topic, _), Later < End.
behind(Part, Topic, Since, Time) :-
    keeps(Part, Topic, Since, End), taken_back(_, Topic, Since, Time), #count { Other : taken_back(Other, Topic, Since, Time) } > 1,
    part_end(Part, Last, _), Time < Last, not first_sign(_, Part, _, Topic, Since).

finding("uncancelled-instruction", Part, Time, bowed(at(Since)), Note) :- first_sign(Note, Part, Time, bowing, Since).
finding("uncancelled-instruction", Part, Time, single(at(Since)), Note) :- first_sign(Note, Part, Time, division, Since).
finding("uncancelled-instruction", Part, Time, left_behind(evidence(parts), Cancel, Word, at(Since)), (Part, Time)) :-
    behind(Part, Topic, Since, Time), technique(Topic, _, _, Word, Cancel).
finding_evidence("uncancelled-instruction", (Part, Time), Other, Time, none) :- behind(Part, Topic, Since, Time), taken_back(Other, Topic, Since, Time).
