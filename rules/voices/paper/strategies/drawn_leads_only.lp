%*
name = "drawn-leads-only"
kind = "voice-strategy"
role = "hints"
summary = "Only a drawn line leads a voice; beams and slurs do not."
excludes = ["beam-leads", "slur-leads"]
example = "E5^=a C5^=b | A4^=a D5^=b"
*%

% Nothing is hinted.
