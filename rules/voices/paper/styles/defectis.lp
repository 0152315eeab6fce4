%*
name = "defectis"
alias = "partly-shared-rests"
kind = "voice-strategy"
role = "rests"
summary = "Some adjacent rests are shared, and others are not."
imports = ["communes"]
holds = ["G5^ E5^ C5^ | rG5 rC5"]
fails = ["G5^ E5^ C5^ | r"]
*%

rests_shared(Staff) :- shared_rest(Pos), on_staff(Pos, Staff).
shown_by(defectis, Pos) :- adjacent_rest(Pos, _), on_staff(Pos, Staff), rests_shared(Staff).
