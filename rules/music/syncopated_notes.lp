%*
name = "syncopated-notes"
kind = "library"
summary = "Notes that are struck between beats and held past the next one."
*%

syncopated(Id) :-
    held(Id, _, _, Start, End), place(Id, _, _, _, _, Offset, _), context(Id, _, _, _, _, _, Unit, _, _), resolution(Whole),
    Beat = Whole / Unit, Beat > 0, Offset \ Beat > 0, Offset \ Beat + End - Start > Beat.
