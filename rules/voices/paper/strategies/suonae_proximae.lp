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
last_head(Head, Pos, (Tier, -Height, Start, X, Head)) :-
    several_active(Pos), head(Head, Start, Pos, _, Height, X), not leading(Head), group(Head, Group), tier(Group, Tier).
turn(Head, Pos, Before + 1) :-
    last_head(Head, Pos, Key), Before = #count { Other : last_head(Other, Pos, Higher), Higher < Key }.
