%*
name = "graces-on-beat"
kind = "manner"
summary = "Short grace notes, too, fall on the beat and delay their main note, as the eighteenth century taught."
excludes = ["graces-before-beat", "plain"]
example = """note(a, p, 1, 0, 4). note(g, p, 1, 4, 0). grace(g, 1). midi(g, 64). value(g, "16th", 0).
note(n, p, 1, 4, 8). midi(n, 62). note_sign(g, "slash")."""
*%

graces_on_beat.
