%*
name = "intensitas"
alias = "line-basics"
kind = "library"
summary = "The basic relations between the events, levels and hairpins of a line (figure 2 of the paper)."
inputs = "line, event, next_event, level, hairpin"
outputs = "first_event, under, starts, ends, has_level"
*%

#defined line/2. #defined event/3. #defined next_event/3. #defined level/3. #defined hairpin/4.

first_event(Line, Event) :- event(Line, Event, 1).
has_level(Line, Event) :- level(Line, Event, _).

starts(Line, Start, Way) :- hairpin(Line, Start, _, Way).
ends(Line, End, Way) :- hairpin(Line, _, End, Way).

% The events strictly inside a hairpin, which is written (Start, End, Way) wherever it is one argument.
under(Line, (Start, End, Way), Event) :- hairpin(Line, Start, End, Way), next_event(Line, Start, Event), Event < End.
under(Line, (Start, End, Way), Next) :- under(Line, (Start, End, Way), Event), next_event(Line, Event, Next), Next < End.
