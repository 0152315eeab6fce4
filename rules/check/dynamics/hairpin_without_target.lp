%*
name = "hairpin-without-target"
kind = "check"
summary = "No level says how far a hairpin goes."
severity = "warning"
what = "No level is written where the hairpin ends. Most hairpins in real scores are like this, so only the playback profile asks."
why = "Each program picks a target of its own, and some play no change at all."
fix = "Write the level that it should reach."
fails = ["p< . ! .", "p< !> !p"]
passes = ["p< . !f", "p< !mf> !p"]

[messages]
no_target = "this {0} ends without a level, at {1}"
*%

finding("hairpin-without-target", Part, Start, no_target(Way, at(End)), Mark) :-
    hairpin_mark(Line, Start, End, Way, Mark), not level(Line, End, _), line(Line, Part).
