%*
name = "missing-final-barline"
kind = "check"
summary = "The piece ends with a plain barline."
severity = "info"
what = "The last bar has no special barline, repeat sign or jump in any part. An excerpt may well end so, and tunes in ABC often do."
why = "The player turns the page for more. The file may also have been cut short."
fix = "End with a final barline. --unsafe-fixes draws it for a soloist."
fails = ["note(a,p,1,0,16). note(b,p,1,16,16)."]
passes = ['bar(p,1,"92",0,16). bar(p,2,"93",16,32). note(a,p,1,0,16).', 'note(N,p,1,16*N,16) :- N=0..1. barline(p,2,"light-heavy").', "note(N,p,1,16*N,16) :- N=0..1. repeat_end(p,2,2)."]

[messages]
plain = "the piece ends without a final barline"
*%

closed :- bar_count(Part, Bars, _), barline(Part, Bars, _).
closed :- bar_count(_, _, End), form_sign(_, End).
% An excerpt, which starts with a later bar, may break off anywhere.
closed :- part(Part, 1, _, _), bar_number(Part, 1, _, Number, _), Number > 1.

finding("missing-final-barline", Part, Start, plain, last_bar) :-
    part(Part, 1, _, _), bar_count(Part, Bars, _), Bars > 1, bar_span(Part, Bars, Start, _, _), not closed, not file_format(abc).
remedy("missing-final-barline", last_bar, unsafe, set_barline(End, "light-heavy")) :- bar_count(_, _, End), not part(_, 2, _, _).
