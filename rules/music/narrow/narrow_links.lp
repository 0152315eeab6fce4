%*
name = "narrow-links"
kind = "library"
summary = "Loose ties and slurs, in the vocabulary's narrow predicates."
imports = ["loose-ends"]
*%

loose_end(Kind, Role, Id, Part, Time) :- loose(Kind, Role, Id, Part, Time), (Kind, Role) != (tie, start) : grace_tie(Id).
loose_end(grace_tie, start, Id, Part, Time) :- loose(tie, start, Id, Part, Time), grace_tie(Id).
rival_slur(Id, Other, Time) :- open_around(Id, Other, Time).
same_pitch_beside(Id, Role, Other) :- tie_partner(Id, Role, Other).
beside_jump(Id, Role) :- faces_seam(Id, Role).
beside_silence(Id, Role) :- loose(tie, Role, Id, _, _), not touched_on_staff(Id, Role).
