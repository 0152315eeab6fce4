%*
name = "graces-before-beat"
kind = "manner"
summary = "Every grace note is short and comes before the beat, with or without a slash."
excludes = ["long-appoggiaturas"]
example = """note(a, p, 1, 0, 4). note(g, p, 1, 4, 0). grace(g, 1). midi(g, 64). value(g, "16th", 0).
note(n, p, 1, 4, 8). midi(n, 62)."""
*%

graces_before_beat.
