%*
name = "line-generation"
kind = "library"
summary = "Runs the properties backwards: guesses the marks of a line, and keeps the plainest that is as demanded."
imports = ["intensitas"]
inputs = "event, required(Name), forbidden(Name), each also with a value"
outputs = "level, hairpin"
*%

#defined required/1. #defined required/2. #defined forbidden/1. #defined forbidden/2.
#defined property/2. #defined property_value/3.

{ level(Line, Event, Level) : on_scale(Level) } 1 :- event(Line, Event, _).
{ hairpin(Line, Start, End, cresc); hairpin(Line, Start, End, dim) } :- event(Line, Start, _), event(Line, End, _), Start < End.
after_level(Line, Event, Next) :- level(Line, Event, _), next_event(Line, Event, Next).

generated_has(Name) :- property(_, Name).
generated_has(Name) :- property_value(_, Name, Value), Value != 0.
:- required(Name), not generated_has(Name).
:- forbidden(Name), generated_has(Name).
:- required(Name, Value), not property_value(_, Name, Value).
:- forbidden(Name, Value), property_value(_, Name, Value).

% Fewest marks first; then short hairpins, and levels near the middle of the scale.
#minimize { 1@3, Event : level(_, Event, _); 1@3, Start, End, Way : hairpin(_, Start, End, Way) }.
#minimize { End - Start @2, Start, End, Way : hairpin(_, Start, End, Way) }.
middle(Sum / Count) :-
    Sum = #sum { Rank : loudness(Level, Rank), on_scale(Level) }, Count = #count { Level : on_scale(Level) }, Count > 0.
#minimize { |Rank - Middle| @1, Event : level(_, Event, Level), loudness(Level, Rank), middle(Middle) }.
