%*
name = "trills-from-above"
kind = "manner"
summary = "Trills, long and short, start on the upper note, as they did until about 1800."
example = """note(n, p, 1, 0, 2). pitch(n, c, 0, 5). note_sign(n, "trill-mark")."""
*%

instead("trill", "trill-from-above").
instead("upper-mordent", "short-trill-from-above").
