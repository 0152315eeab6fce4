%*
name = "evalDdq"
alias = "contours"
kind = "analysis"
summary = "Places each hairpin end between the levels around its group, in proportion to a measure (figure 16)."
imports = ["ddq-groups", "ddq-conflicts"]
requires = ["iniDef", "singulFurca", "singulModus"]
inputs = "size(Measure, Line, Start, Size), from the measures"
outputs = "group_case(Line, Group, Measure, Frame, Contour)"
what = """
The frame compares the group's level with its target; the contour adds up its hairpins, diminuendos counting
against crescendos. Each end gets a quotient q, which is 0 at the left level and 1 at the right one."""
example = ["p< !> !< . !f", "p< !> . !f"]
*%

#defined size/4.

moves(Line, Group, Measure, Start, Size) :- in_group(Line, Group, Start, _, cresc), size(Measure, Line, Start, Size).
moves(Line, Group, Measure, Start, -Size) :- in_group(Line, Group, Start, _, dim), size(Measure, Line, Start, Size).
measured(Line, Group, Measure) :- moves(Line, Group, Measure, _, _).

contour(Line, Group, Measure, up) :-
    measured(Line, Group, Measure), #sum { Move, Start : moves(Line, Group, Measure, Start, Move) } > 0.
contour(Line, Group, Measure, down) :-
    measured(Line, Group, Measure), #sum { Move, Start : moves(Line, Group, Measure, Start, Move) } < 0.
contour(Line, Group, Measure, even) :-
    measured(Line, Group, Measure), not contour(Line, Group, Measure, up), not contour(Line, Group, Measure, down).

group_case(Line, Group, Measure, Frame, Contour) :- contour(Line, Group, Measure, Contour), group_frame(Line, Group, Frame).
