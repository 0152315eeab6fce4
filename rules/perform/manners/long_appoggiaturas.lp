%*
name = "long-appoggiaturas"
kind = "manner"
summary = "An appoggiatura takes half of its main note, or two thirds of a dotted one, whatever its written value."
excludes = ["plain"]
example = """note(a, p, 1, 0, 4). note(g, p, 1, 4, 0). grace(g, 1). midi(g, 64). value(g, "16th", 0).
note(n, p, 1, 4, 8). midi(n, 62)."""
*%

long_appoggiaturas.
