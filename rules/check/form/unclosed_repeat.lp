%*
name = "unclosed-repeat"
kind = "check"
summary = "A repeat starts and never ends."
severity = "warning"
what = "No closing repeat sign leads back to this opening one. One that only opens its piece or movement is an info."
why = "Players do not know where to turn back, and playback leaves the repeat out."
fix = "Add the closing sign, or remove this one."
fails = ["note(N,p,1,16*N,16) :- N=0..3. repeat_start(p,(2;3)). repeat_end(p,4,2)."]
passes = ["note(N,p,1,16*N,16) :- N=0..3. repeat_start(p,(2;3)). repeat_end(p,(2;4),2)."]

[messages]
never_closed = "the repeat that starts here is never closed"
*%

left_open(Time) :- form_sign(repeat_start, Time), not form_jump(repeat_end, _, Time), not expansion(_, Time, _, _, _, _).

finding("unclosed-repeat", Part, Time, never_closed, at(Time)) :- left_open(Time), part(Part, 1, _, _).
minor("unclosed-repeat", at(Time)) :- left_open(Time), form_movement(Time, _).
