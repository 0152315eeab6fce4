%*
name = "ask-voices"
kind = "library"
summary = "Which note leads to which, in a bar where the page allows several readings of the voices?"
imports = ["asking"]
inputs = "way(Bar, Number, Links), in words, with 1 for the one that the reader takes"

[messages]
leading = "which note leads to which?"
links = "{0}"
readers_choice = "the page allows each; this is the one that `voices` takes"
*%

place(Bar, leading) :- way(Bar, 1, _).
candidate(Bar, with("voice-reading", Number), Number, links(Links)) :- way(Bar, Number, Links).
favoured(Bar, with("voice-reading", 1), readers_choice) :- place(Bar, _).
alike(Bar, with("voice-reading", Number), with("voice-reading", Other)) :- way(Bar, Number, Links), way(Bar, Other, Links).

% The same notes sound either way, so this weighs like one note that is half a step louder.
stake(Bar, Reading, 6) :- candidate(Bar, Reading, _, _).
