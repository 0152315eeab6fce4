%*
name = "mostVoices"
alias = "most-voices"
kind = "staff-property"
summary = "The largest number of voices in a segment."
imports = ["staff-assignment", "staff-properties"]
holds = ["C5^ G4_ | D5^ B4^ G4_"]
*%

staff_count(Staff, mostVoices, Most) :-
    opening(First), on_staff(First, Staff), Most = #max { Count : voices_at(Pos, Count), on_staff(Pos, Staff) }.
shown_by(mostVoices, Pos) :- voices_at(Pos, Most), on_staff(Pos, Staff), staff_count(Staff, mostVoices, Most).
