%*
name = "edits"
kind = "library"
summary = "Lets through the edits of a repair where it is in scope and can apply."
imports = ["intensitas"]
inputs = """
scope(Line, From, Before), needs(Property); and from the repair: add_level(Line, Event, Level),
replace_hairpin(Line, Old, New) with `none` for no hairpin, sink_hairpin(Line, Hairpin, Outer),
repair(Line, Event, Message), cannot_apply(Line, Message)"""
outputs = "in_scope(Line, Event), edit(Line, Edit), refusal(Line, Message)"
*%

#defined needs/1. #defined property/2. #defined parameter/3.
#defined add_level/3. #defined replace_hairpin/3. #defined sink_hairpin/3. #defined repair/3. #defined cannot_apply/2.

in_scope(Line, Event) :- scope(Line, From, Before), event(Line, Event, _), From <= Event, Event < Before.

lacking(Line, Property) :- needs(Property), line(Line, _), not property(Line, Property).
refusal(Line, lacks(Property)) :- lacking(Line, Property).
refusal(Line, Message) :- cannot_apply(Line, Message), not lacking(Line, _).
open(Line, From, Before) :- scope(Line, From, Before), not refusal(Line, _).

edit(Line, level(Event, Level)) :- add_level(Line, Event, Level), open(Line, From, Before), From <= Event, Event < Before.
edit(Line, note(Event, Message)) :- repair(Line, Event, Message), open(Line, From, Before), From <= Event, Event < Before.

% A hairpin is in scope if any of it is.
edited(Line, Hairpin) :- replace_hairpin(Line, Hairpin, _).
edited(Line, Hairpin) :- replace_hairpin(Line, none, Hairpin).
edited(Line, Hairpin) :- sink_hairpin(Line, Hairpin, _).
touched(Line, (Start, End, Way)) :- edited(Line, (Start, End, Way)), open(Line, From, Before), Start < Before, From <= End.

edit(Line, drop(Old)) :- replace_hairpin(Line, Old, _), touched(Line, Old).
edit(Line, draw(New)) :- replace_hairpin(Line, Old, New), touched(Line, Old), New != none.
edit(Line, draw(New)) :- replace_hairpin(Line, none, New), touched(Line, New).
edit(Line, sink(Hairpin, Outer)) :- sink_hairpin(Line, Hairpin, Outer), touched(Line, Hairpin).
