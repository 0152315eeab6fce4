%*
name = "ddq-groups"
kind = "library"
summary = "The hairpins that start under one written level, and how the levels around them compare."
imports = ["hairpin-targets"]
outputs = "in_group(Line, Group, Start, End, Way), group_left, group_target, group_frame(Line, Group, Frame)"
*%

% A group is named by the event of its level.
governs(Line, Event, Event) :- analysable(Line), has_level(Line, Event).
governs(Line, Group, Next) :- governs(Line, Group, Event), next_event(Line, Event, Next), not has_level(Line, Next).
in_group(Line, Group, Start, End, Way) :- governs(Line, Group, Start), hairpin(Line, Start, End, Way).

group_left(Line, Group, Level) :- in_group(Line, Group, _, _, _), level(Line, Group, Level).
group_target(Line, Group, Level) :- in_group(Line, Group, _, End, _), target(Line, End, Level).

group_frame(Line, Group, up) :- group_left(Line, Group, Left), group_target(Line, Group, Right), softer(Left, Right).
group_frame(Line, Group, down) :- group_left(Line, Group, Left), group_target(Line, Group, Right), softer(Right, Left).
group_frame(Line, Group, even) :- group_left(Line, Group, Level), group_target(Line, Group, Level).
group_frame(Line, Group, open) :- group_left(Line, Group, _), not group_target(Line, Group, _).
