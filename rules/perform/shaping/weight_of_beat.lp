%*
name = "weight-of-beat"
kind = "library"
summary = "The first beat of a bar is the heaviest, and what falls between beats the lightest."
*%

beat_share(beat, Weight, 25 * Weight) :- Weight = 1..4.
