%*
name = "level-off-scale"
kind = "check"
summary = "A level is not on the scale of the house or period."
severity = "warning"
what = "A written level is missing from the scale that the profile or --scale gives, by default ppp to fff."
why = "An mp in Bach or an ffff in Mozart is an editor's addition or a slip, and should be marked or removed."
fix = "Check the source. If the level is right, add it to the profile's scale."
fails = ["p ffff ."]
passes = ["ppp fff .", "p> . !niente"]

[messages]
off_scale = "{0} is not on the scale in use"
*%

finding("level-off-scale", Part, Time, off_scale(Level), Mark) :-
    level_mark(Line, Time, Mark), says(Mark, level(Level)), not on_scale(Level), Level != niente, line(Line, Part).
