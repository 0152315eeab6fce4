%*
name = "ornament-order"
kind = "consistency"
summary = "An appoggiatura is played no later than its main object (frame 3); an acciaccatura is free (frame 4)."
imports = ["timing-contexts"]
why = "An appoggiatura that follows its main note has no tempo to scale."
example = "object(pair, appog). component(pair, 0, grace). component(pair, 1, a). struck(grace, 2). struck(a, 1)."

[messages]
after_main = "an appoggiatura played at {0} s comes after its main note, at {1} s"
*%

breach("ornament-order", Whole, after_main(Time, Main)) :-
    object(Whole, appog), ornament(Whole, Ornament), onset(Ornament, Time), onset(Whole, Main), Main < Time.
