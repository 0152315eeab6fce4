%*
name = "voice-reading"
kind = "voice-choice"
summary = "Where the page allows several readings of the voices in a bar, take the one with this number."
what = """
Reading 1 is the one that is taken unasked. Each of the others makes one link that is as good as one of those, and
they are numbered through the bar. Name the bar, as in voice-reading=2@P1:12."""
imports = ["linking"]
inputs = "as_good(From, To), the rivals that linking found"
example = "G5^ E4_ | G5^ C5^ C5^ E4_ | G5^ B4^ D5^ E4_"
parameters.number = { default = 2, range = [1, 999], summary = "Which reading, from 1." }
messages.chosen = "this reading was asked for"
*%

#defined as_good/2.

% Each answer set is another reading: one rival is made, and the rest are linked around it.
{ forced(A, B) : as_good(A, B) } = 1.
