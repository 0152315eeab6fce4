%*
name = "playing-ornaments"
kind = "library"
summary = "Which figure plays a head's ornament or tremolo, with which neighbours, and how long the note sounds."
inputs = """For each distinct case of a head: on_stem(Case, Sign); on_head(Case, Sign); on_further_head(Case, Sign), for any
but the stem's first; highest(Case); strokes(Case, Kind, Strokes, Beams); marked(Case, Number, Side, Alter);
natural_step(Case, Step, Cents) from the head; key_alter and bar_alter(Case, Step, Alter). Alters are in cents.
From facts/perform/signs.toml: usual_figure(Sign, Rank, Figure), uses(Figure, Step), shortens(Sign, Percent)."""
outputs = "figure/2, neighbour/3, repeats/3, sounds_for/2, spread/1"
*%

#defined on_stem/2. #defined on_head/2. #defined on_further_head/2. #defined highest/1. #defined strokes/4.
#defined marked/4. #defined natural_step/3. #defined key_alter/3. #defined bar_alter/3.
#defined instead/2. #defined plainly/0.

sign(Case, Sign) :- on_stem(Case, Sign), not plainly.

% Files hang a chord's ornament on its first head, and mean the highest.
bears(Case, Sign) :- sign(Case, Sign), on_head(Case, Sign), on_further_head(Case, Sign).
bears(Case, Sign) :- sign(Case, Sign), highest(Case), not on_further_head(Case, Sign).
ornament(Case, Sign) :- bears(Case, Sign), usual_figure(Sign, Rank, _), not repeats(Case, _, _),
    Rank = #min { Each : bears(Case, Other), usual_figure(Other, Each, _) }.
figure(Case, Figure) :- ornament(Case, Sign), usual_figure(Sign, _, Usual), instead(Usual, Figure).
figure(Case, Usual) :- ornament(Case, Sign), usual_figure(Sign, _, Usual), not instead(Usual, _).

% An accidental is for the neighbour on its side, or for the only one. Of two on one side, the second is the lower.
needs(Case, Step) :- figure(Case, Figure), uses(Figure, Step), Step != 0.
both_sides(Case) :- needs(Case, 1), needs(Case, -1).
stacked(Case) :- marked(Case, 1, Side, _), marked(Case, 2, Side, _).
asked(Case, Step, Alter) :- marked(Case, 1, _, Alter), needs(Case, Step), |Step| = 1, not both_sides(Case).
asked(Case, 1, Alter) :- marked(Case, Number, above, Alter), Number <= 2, both_sides(Case), not stacked(Case).
asked(Case, -1, Alter) :- marked(Case, Number, below, Alter), Number <= 2, both_sides(Case), not stacked(Case).
asked(Case, 3 - 2 * Number, Alter) :- marked(Case, Number, _, Alter), Number <= 2, both_sides(Case), stacked(Case).

% Without one, the neighbour is as the bar has left it, or as the key has it.
altered(Case, Step, Alter) :- asked(Case, Step, Alter).
altered(Case, Step, Alter) :- bar_alter(Case, Step, Alter), not asked(Case, Step, _).
altered(Case, Step, Alter) :- key_alter(Case, Step, Alter), not asked(Case, Step, _), not bar_alter(Case, Step, _).
apart(Case, Step, Cents + Alter) :- needs(Case, Step), natural_step(Case, Step, Cents), altered(Case, Step, Alter).

% A neighbour that would not lie on its own side of the note is a semitone away.
neighbour(Case, Step, Cents) :- apart(Case, Step, Cents), Cents * Step > 0.
neighbour(Case, Step, 100 * Step) :- apart(Case, Step, Cents), Cents * Step <= 0.

% Each stroke halves the value, as a beam does. So many notes then fill a whole note; 0 is as fast as one can.
measured(Case) :- strokes(Case, Kind, Strokes, _), Kind != unmeasured, Strokes > 0.
measured(Case) :- strokes(Case, (start; stop), _, Beams), Beams > 0.
repeats(Case, Kind, 4 * 2 ** (Strokes + Beams)) :- strokes(Case, Kind, Strokes, Beams), measured(Case), not plainly.
repeats(Case, Kind, 0) :- strokes(Case, Kind, _, _), not measured(Case), not plainly.

% A dot under a tenuto line is a portato. Nothing is cut short under a fermata or in a tremolo.
articulation(Case, "detached-legato") :- sign(Case, "staccato"), sign(Case, "tenuto").
articulation(Case, Sign) :- sign(Case, Sign), shortens(Sign, _), not sign(Case, "tenuto").
articulation(Case, Sign) :- sign(Case, Sign), shortens(Sign, _), Sign != "staccato".
sounds_for(Case, Percent) :- articulation(Case, _), not sign(Case, "fermata"), not repeats(Case, _, _),
    Percent = #min { Each : articulation(Case, Sign), shortens(Sign, Each) }.

spread(Case) :- sign(Case, "arpeggiate").
