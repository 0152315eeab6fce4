%*
name = "harp-pedals"
kind = "check"
summary = "The harp's pedals cannot give these notes as they are written."
severity = "warning"
imports = ["floods"]
what = "One letter is struck with two inflections at once, has a double sharp or flat, or contradicts the pedal diagram above it."
why = "One pedal sets all the strings of a letter to flat, natural or sharp."
fix = "Respell a note, such as D flat for C sharp."
fails = [
    'part(p,1,"Harp",1). note((a;b),p,1,0,4). pitch(a,c,0,4). pitch(b,c,1,5).',
    'part(p,1,"Harp",1). note(a,p,1,0,4). pitch(a,f,2,4).',
]
passes = ['part(p,1,"Harp",1). note((a;b),p,1,0,4). pitch(a,c,0,4). pitch(b,d,-1,5).']

[parameters.most]
default = 0
summary = "More findings than this in 1,000 heads are a habit of the score; 0 lists them all."

[messages]
one_pedal = "{0} and {1} are struck together, but share one pedal"
double = "the harp has no {0}"
diagram = "the pedal diagram here gives {0}, not {1}"
flooded = "of {0} places, only the first is listed"
*%

plucked(Note, Part, Time, Step, Alter) :- named_instrument(Part, "harp"), held(Note, _, Part, Time, _), pitch(Note, Step, Alter, _).
setting(Part, Time, Step, Alter, Note) :- plucked(_, Part, Time, Step, Alter), Note = #min { Each : plucked(Each, Part, Time, Step, Alter) }.
outer(Part, Time, Step, Low, High) :-
    setting(Part, Time, Step, _, _), Low = #min { Alter : setting(Part, Time, Step, Alter, _) }, High = #max { Alter : setting(Part, Time, Step, Alter, _) }.
letter(a, "A"; b, "B"; c, "C"; d, "D"; e, "E"; f, "F"; g, "G").

finding("harp-pedals", Part, Time, one_pedal(pitch(One), pitch(Other)), (One; Other)) :-
    outer(Part, Time, Step, Low, High), Low < High, setting(Part, Time, Step, Low, One), setting(Part, Time, Step, High, Other).
finding("harp-pedals", Part, Time, double(pitch(Note)), Note) :- setting(Part, Time, Step, Alter, Note), |Alter| > 1, outer(Part, Time, Step, Alter, Alter).
finding("harp-pedals", Part, Time, diagram(pitch(Note, Set), pitch(Note)), Note) :-
    harp_pedal(Mark, _, Letter, Set), direction(Mark, Part, _, Time, _, _), letter(Step, Letter),
    setting(Part, Time, Step, Alter, Note), Alter != Set, |Alter| < 2, outer(Part, Time, Step, Alter, Alter).
explains("suspect-pitch", Part, Time, End) :- finding("harp-pedals", Part, Time, _, Note), held(Note, _, Part, Time, End).
