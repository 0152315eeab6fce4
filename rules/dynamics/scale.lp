%*
name = "scale"
kind = "library"
summary = "Which level is softer than which, and the neighbours of a level on the scale."
inputs = "loudness, on_scale"
outputs = "softer(Level, Louder), scale_step(Level, up or down, Next), louder_of/3, softer_of/3"
*%

softer(Level, Louder) :- loudness(Level, Rank), loudness(Louder, Higher), Rank < Higher.

louder_of(Level, Other, Other; Other, Level, Other) :- softer(Level, Other).
softer_of(Level, Other, Level; Other, Level, Level) :- softer(Level, Other).
louder_of(Level, Level, Level) :- loudness(Level, _).
softer_of(Level, Level, Level) :- loudness(Level, _).

step_between(Level, Louder) :- softer(Level, Step), on_scale(Step), softer(Step, Louder).
scale_step(Level, up, Next) :- softer(Level, Next), on_scale(Next), not step_between(Level, Next).
scale_step(Level, down, Next) :- softer(Next, Level), on_scale(Next), not step_between(Next, Level).
