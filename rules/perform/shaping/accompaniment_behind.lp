%*
name = "accompaniment-behind"
kind = "library"
summary = "Within one part, the notes that only fill in the harmony or the time stand back."
*%

head_share(inner, Id, -100) :- layer(Id, _, _, Above, Below, 0, _, _), Above > 0, Below > 0.

% What is struck while an earlier note is still held must not cover it.
head_share(filling, Id, -100) :- layer(Id, _, _, _, _, _, Held, _), Held > 0.
