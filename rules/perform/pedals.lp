%*
name = "playing-pedals"
kind = "library"
summary = "From where to where each pedal of one part is held."
inputs = """pedal_sign(Time, down(Pedal) or up(Pedal)); drawn_to(Time, Pedal, End); next_sign(Pedal, Time, Later), the last
to the end of the movement; bar_end(Time, End)"""
outputs = "held(Pedal, Start, End)"
*%

#defined next_sign/3. #defined drawn_to/3. #defined plainly/0.

pressed(Pedal, Time, Next) :- pedal_sign(Time, down(Pedal)), next_sign(Pedal, Time, Next), not plainly.

% The dampers are changed at the next sign. One that is never released would blur all that follows its bar.
lifts(Pedal, Time, Next) :- pressed(Pedal, Time, Next).
lifts(Pedal, Time, End) :- pressed(Pedal, Time, _), drawn_to(Time, Pedal, End), End > Time.
lifts(damper, Time, End) :- pressed(damper, Time, Next), not drawn_to(Time, damper, _), not pedal_sign(Next, up(damper)),
    bar_end(Time, End).
held(Pedal, Time, End) :- pressed(Pedal, Time, _), End = #min { Each : lifts(Pedal, Time, Each) }.
