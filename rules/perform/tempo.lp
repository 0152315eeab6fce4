%*
name = "playing-tempo"
kind = "library"
summary = "What sets, changes and restores the tempo along the order of play."
inputs = """Points are numbered from 0 in the order of play: point(Point, Bar), with bars counted as played; metre_at(Point,
Beats, Unit); rate(Point, Way), a written rate that is up, down or level; modulation(Point); term(Point, Rate);
says(Point, Change, Percent); dashes(Point, Until); leaps(Point); revisits(Point, First); starts(Point), of a movement."""
outputs = """steady(Point, How), one of written, named(Rate), scaled(Percent), modulated and as_at(Point); ramp(Point,
until(Point) or bars(Count), Percent); lasting(Point), if the ramp's tempo stays until the next event; resumes(Point)"""
*%

#defined rate/2. #defined modulation/1. #defined term/2. #defined says/3. #defined dashes/2. #defined leaps/1.
#defined revisits/2. #defined metre_at/3. #defined plainly/0.

% A term speaks of the beat, which in 2/2 is a half note and in 3/8 an eighth, though not fully so.
weight(Point, 150) :- metre_at(Point, _, Unit), Unit < 4.
weight(Point, 70) :- metre_at(Point, Beats, Unit), Unit > 4, Beats < 6.
weight(Point, 100) :- metre_at(Point, Beats, Unit), Unit > 4, Beats >= 6.
weight(Point, 100) :- metre_at(Point, _, 4).

% Words give way to a rate in their bar.
rated(Bar) :- rate(Point, _), point(Point, Bar).
heeded(Point) :- point(Point, Bar), not rated(Bar), not plainly.
gradual(slowing, down; quickening, up).
sudden(slower; faster; twice_as_fast).

% Parts may put the same word on different beats.
echo(Point, Change) :- says(Point, Change, _), point(Point, Bar), says(Earlier, Change, _), point(Earlier, Bar), Earlier < Point.
word(Point, Change, Percent) :- says(Point, Change, Percent), not echo(Point, Change), not plainly.

% A place that is played again has the tempo that it had the first time.
offer(Point, 1, written) :- rate(Point, _).
offer(Point, 2, as_at(First)) :- revisits(Point, First).
offer(Point, 3, modulated) :- modulation(Point).
offer(Point, 4, named(Rate * Weight / 100)) :- term(Point, Rate), heeded(Point), weight(Point, Weight).
offer(Point, 5, scaled(Percent)) :- word(Point, Change, Percent), sudden(Change), heeded(Point).
offer(Point, 6, as_at(Start)) :- word(Point, first_tempo, _), heeded(Point), movement_of(Point, Start).
movement_of(Point, Point) :- starts(Point).
movement_of(Point + 1, Start) :- movement_of(Point, Start), point(Point + 1, _), not starts(Point + 1).

% An event is whatever ends a ritardando or an accelerando.
resumes(Point) :- offer(Point, _, _).
resumes(Point) :- word(Point, (a_tempo; first_tempo), _).
resumes(Point) :- starts(Point).
resumes(Point) :- leaps(Point).
event(Point) :- resumes(Point).
event(Point) :- word(Point, Change, _), gradual(Change, _).
event(Point) :- point(Point, _), not point(Point + 1, _).
since(Point + 1, Point) :- event(Point), point(Point + 1, _).
since(Point + 1, Event) :- since(Point, Event), not event(Point), point(Point + 1, _).
next_event(Event, Point) :- since(Point, Event), event(Point).

% "A tempo" straight after "meno mosso" takes that back.
chosen(Point, How) :- offer(Point, _, _), (_, How) = #min { (Rank, Each) : offer(Point, Rank, Each) }.
steady(Point, How) :- chosen(Point, How).
steady(Point, as_at(Event - 1)) :- word(Point, a_tempo, _), next_event(Event, Point), chosen(Event, scaled(_)), Event > 0,
    not offer(Point, _, _).

% Many files spell a ritardando out in hidden rates.
bars_to_next(Point, Next, Later - Bar) :- next_event(Point, Next), point(Point, Bar), point(Next, Later).
spelt_out(Point) :- word(Point, Change, _), gradual(Change, Way), rate(Point, Way), not term(Point, _).
spelt_out(Point) :- word(Point, Change, _), gradual(Change, Way), bars_to_next(Point, Next, 0..1), rate(Next, Way),
    not term(Next, _), not says(Next, _, _).
changing(Point, Percent) :- word(Point, Change, Percent), gradual(Change, _), not spelt_out(Point).

% It runs to the end of its dashes, to a new tempo within four bars, or to a further change within two.
% Else it takes two bars, and is then forgotten.
dashed(Point, Until) :- changing(Point, _), dashes(Point, Until), next_event(Point, Next), Until <= Next.
overrun(Point) :- dashes(Point, Until), next_event(Point, Next), Until > Next.
near(Point) :- bars_to_next(Point, Next, Bars), Bars <= 4, not changing(Next, _).
near(Point) :- bars_to_next(Point, _, Bars), Bars <= 2.
near(Point) :- overrun(Point).
ramp(Point, until(Until), Percent) :- changing(Point, Percent), dashed(Point, Until).
ramp(Point, until(Next), Percent) :- changing(Point, Percent), not dashed(Point, _), near(Point), next_event(Point, Next).
ramp(Point, bars(2), Percent) :- changing(Point, Percent), not dashed(Point, _), not near(Point).
lasting(Point) :- changing(Point, _), near(Point).
lasting(Point) :- dashed(Point, Until), point(Until, Bar), next_event(Point, Next), point(Next, Later), Later - Bar <= 4.

holds_fermatas :- not plainly.
