%*
name = "suonaeProximae"
alias = "physical-order"
kind = "voice-strategy"
role = "order"
summary = "After each position the voices of each stem direction are ordered by the height of their last heads."
imports = ["staff-assignment"]
excludes = ["solumExplicitum", "perCaudaeSequentiam", "perAltitudinemCaputisVelSequentiam"]
exclusion = "suonaeProximae orders voices by height alone, so it needs heads sorted by height and no other voice order"
example = "E5^ C5^2 | A4^ | D5^ B4^"
*%

% At equal height the earlier head is the upper, then the one further left.
last_head(Last, Pos, (Tier, -Height, Start, X, Last)) :-
    free(Last, Pos), not active(Pos, 1), head(Last, Start, Pos, _Stem, Height, X), group(Last, Group),
    tier(Group, Tier).
goes_before(Last, Other, Pos) :- last_head(Last, Pos, Key), last_head(Other, Pos, Lower), Key < Lower.
