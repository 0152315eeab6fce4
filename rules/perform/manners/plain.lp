%*
name = "plain"
kind = "manner"
summary = "Only notes and written rates are played: no ornaments, tremolos, articulation, fermatas, pedal or tempo words."
excludes = ["trills-from-above"]
example = """note(n, p, 1, 0, 2). pitch(n, c, 0, 5). note_sign(n, "trill-mark")."""
*%

plainly.
