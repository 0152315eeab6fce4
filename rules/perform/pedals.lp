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

% A line that outlasts the whole of the next one has lost its own release, and has found a stray one.
stray(Pedal, Time) :- pressed(Pedal, Time, Next), drawn_to(Time, Pedal, End), drawn_to(Next, Pedal, Inner), Inner < End.
drawn(Pedal, Time) :- drawn_to(Time, Pedal, _), not stray(Pedal, Time).

% The dampers are changed at the next sign. One that is never released would blur all that follows its bar.
lifts(Pedal, Time, Next) :- pressed(Pedal, Time, Next).
lifts(Pedal, Time, End) :- pressed(Pedal, Time, _), drawn_to(Time, Pedal, End), End > Time.
lifts(damper, Time, End) :- pressed(damper, Time, Next), not drawn(damper, Time), not pedal_sign(Next, up(damper)),
    bar_end(Time, End).
held(Pedal, Time, End) :- pressed(Pedal, Time, _), End = #min { Each : lifts(Pedal, Time, Each) }.
