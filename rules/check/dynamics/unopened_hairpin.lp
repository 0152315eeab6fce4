%*
name = "unopened-hairpin"
kind = "check"
summary = "A hairpin stops that never started."
severity = "warning"
what = "The file closes a wedge that it has not opened."
why = "The hairpin is lost: nothing says where it starts, or whether it grows or fades."
fix = "Add the start, or remove the stop. --fix removes it."
fails = ["p . . !f"]
passes = ["p< . . !f"]

[messages]
never_opened = "a hairpin stops here that never started"
*%

finding("unopened-hairpin", Part, Time, never_opened, Stop) :- guess(missing_start, Part, _, Time, Stop, "hairpin").
remedy("unopened-hairpin", Stop, safe, remove(Stop)) :- guess(missing_start, _, _, _, Stop, "hairpin").
