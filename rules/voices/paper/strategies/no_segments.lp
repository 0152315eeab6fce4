%*
name = "no-segments"
kind = "voice-strategy"
role = "segments"
summary = "The number of voices never changes: each change is an error."
example = "C5^ G4_ | E5^ C5^ G4_"
*%

fixed_count.
