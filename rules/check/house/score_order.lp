%*
name = "score-order"
kind = "check"
summary = "The parts do not stand in the order of an orchestral score."
severity = "info"
what = """
Woodwind, brass, percussion and strings each run from high to low, as facts/notation/instruments.toml lists them.
Voices, keyboards, plucked instruments and a new bracket may stand anywhere, and a horn among the woodwind."""
why = "A conductor finds an instrument by its place."
fix = "Move the part."
fails = ['part(p,1,"Cello",1). part(q,2,"Flute",1). note(a,p,1,0,4). note(b,q,1,0,4).']
passes = ['part(p,1,"Flute",1). part(q,2,"Cello",1). note(a,p,1,0,4). note(b,q,1,0,4).']

[messages]
too_low = "this part usually stands above {0}"
*%

ranked(Part, Number, Instrument, Family, Rank) :-
    part_instrument(Part, Instrument), named_instrument(Part, Instrument), instrument_family(Instrument, Family),
    Family != voice, Family != keyboard, Family != plucked, instrument_rank(Instrument, Rank), part(Part, Number, _, _).
neighbours(Above, Part) :- ranked(Part, Number, _, _, _), ranked(Above, Last, _, _, _), Last = #max { Each : ranked(_, Each, _, _, _), Each < Number }.

usual(Above, Part) :- neighbours(Above, Part), ranked(Above, _, "horn", _, _), ranked(Part, _, "bassoon", _, _).
usual(Above, Part) :- neighbours(Above, Part), ranked(Above, _, "flute", _, _), ranked(Part, _, "piccolo", _, _).
% A second choir of the same instruments
usual(Above, Part) :-
    neighbours(Above, Part), part_group(_, Part, _, _, _), ranked(Part, Number, Instrument, _, _), ranked(_, Earlier, Instrument, _, _), Earlier < Number.

finding("score-order", Part, 0, too_low(part(Above)), none) :-
    neighbours(Above, Part), ranked(Above, _, _, _, Higher), ranked(Part, _, _, _, Rank), Rank < Higher, not usual(Above, Part).
