%*
name = "elementary-rhythm"
kind = "check"
default = false
summary = "A bar is outside a grammar of the rhythms taught first."
severity = "warning"
imports = ["rhythm-grammar"]
what = """The grammar allows a bar of two, three or four beats, each plain, halved, or in one of the usual figures of
semiquavers, and the plain beats of compound time. Copy this module to write a grammar of your own."""
why = "A graded piece should use only the figures that its players have met."
fix = "Replace the figure with one of the grammar's."
fails = ['note(a,"P1",1,0,1). note(b,"P1",1,1,2). note(c,"P1",1,3,1).']
passes = ['note(a,"P1",1,0,3). note(b,"P1",1,3,1). note(c,"P1",1,4,12).']

[messages]
outside_grammar = "this rhythm is not among the elementary ones"
*%

grammar_start("elementary-rhythm", bar).

grammar_rule("elementary-rhythm", bar, (half; d2(half, half); each(3, beat); each((2; 3), compound))).
grammar_rule("elementary-rhythm", bar, each(2, each(2, compound))).
grammar_rule("elementary-rhythm", half, (beat; d2(beat, beat))).
grammar_rule("elementary-rhythm", beat, (plain; d2(plain, plain); d2(pair, pair); d2(plain, pair); d2(pair, note))).
grammar_rule("elementary-rhythm", beat, d2(note, d2(continuation, note))).
grammar_rule("elementary-rhythm", compound, (plain; each(3, plain))).
grammar_rule("elementary-rhythm", pair, d2(note, note)).
grammar_rule("elementary-rhythm", plain, (note; rest; continuation; blank)).
