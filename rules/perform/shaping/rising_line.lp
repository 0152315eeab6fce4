%*
name = "rising-line"
kind = "library"
summary = "A line grows as it rises and relaxes as it falls, about the middle of its own part: a cello like a flute."
imports = ["shaping-roles"]
*%

pitch_share(rising, Part, Midi, Percent) :- altitude(Part, Midi, Percent).
