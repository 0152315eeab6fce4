%*
name = "communes"
alias = "shared-rests"
kind = "voice-strategy"
role = "rests"
summary = "One rest may stand for several adjacent voices. As a property: one does."
imports = ["staff-rests", "staff-properties"]
holds = ["E5^ C5^ | r"]
fails = ["E5^ C5^ | rE5 rC5"]

[parameters.expansion]
type = "text"
default = "top"
summary = "The number of voices for each rest from the top, such as 1+2. Otherwise the top rest is the shared one."

[messages]
ambiguous_rests = "the rests can be expanded in several ways; their voices, from the top, are {0}"
expansion_unfit = "the given expansion does not fit: the rests here stand for {0} voices"
*%

may_share(Rest, Pos, End) :- pause(Rest, Pos, End, _).

remark(warning, Pos, ambiguous_rests(expansions), none) :- ambiguous_rests(Pos), to_the_top(Pos, _).
remark(warning, Pos, expansion_unfit(Rests + More), none) :-
    ambiguous_rests(Pos), wish(Pos, 1, _), to_the_top(Pos, More), Rests = #count { Rest : pause(Rest, Pos, _, _) }.

shown_by(communes, Pos) :- shared_rest(Pos).
