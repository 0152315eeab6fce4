%*
name = "beam-leads"
kind = "voice-strategy"
role = "hints"
summary = "A beam acts as a leading line from each of its stems to the next."
example = "E5^=a C5^=b | A4^=a D5^=b"
*%

hinted(From, To, 1) :- beamed(From, To).
