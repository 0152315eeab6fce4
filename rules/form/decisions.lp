%*
name = "form-decisions"
kind = "library"
summary = "What a player does at the end of each section, in each situation that may arise there."
imports = ["form-targets", "form-lists"]
inputs = "retaken(Time), a repeat that the file wants after a jump too; repeats_skipped and repeats_after_jumps, from a reading"
outputs = """decision(Time, Situation, Action) and takes_ending(First, Situation, Start). A situation is (Turn, Pass, Mode).
Turn counts within the repeat, Pass counts all times through and is 0 where no sign names it, and Mode is onward,
or after(Jump) while the music before that jump is played again."""
*%

#defined retaken/1. #defined repeats_skipped/0. #defined repeats_after_jumps/0.

close(End, Movement) :- form_section(_, End), ends_in(End, Movement).
live(Kind, From, To) :- form_jump(Kind, From, To), Kind != repeat_end, close(From, Movement), obeyed(Movement, jumps).
live_return(Movement, From, To) :- live(Kind, From, To), backward(Kind), close(From, Movement).
live_repeat(From, To) :- form_jump(repeat_end, From, To), close(From, Movement), obeyed(Movement, repeats).
live_fine(Time) :- form_sign(fine, Time), close(Time, Movement), obeyed(Movement, jumps).
live_endings(First) :- choice_of_endings(First), close(First, Movement), obeyed(Movement, repeats).

mode(Time, onward) :- close(Time, _).
mode(Time, after(Jump)) :- close(Time, Movement), live_return(Movement, Jump, _), Time <= Jump.

% Where no jump leads back over it, "to coda" means the second time through.
replayed(Time) :- mode(Time, after(_)).
on_pass(Kind, Time, Pass) :- written_pass(Kind, Time, Pass), not target(Kind).
on_pass(tocoda, Time, 2) :- live(tocoda, Time, _), not replayed(Time), not written_pass(tocoda, Time, _).
named_pass(Time, Pass) :- on_pass(_, Time, Pass).
named_pass(First, Pass) :- live_endings(First), replayed(First), form_ending(_, _, Pass, First).

% After a jump, repeats are left out unless the file, the words or the reading ask for them.
repeating(Opening, onward) :- opens(Opening), not repeats_skipped.
repeating(Opening, after(Jump)) :- live_repeat(Time, Opening), mode(Time, after(Jump)), wanted_again(Time, Jump), not repeats_skipped.
wanted_again(Time, Jump) :- retaken(Time), mode(Time, after(Jump)).
wanted_again(Time, Jump) :- form_words(Jump, with_repeats), mode(Time, after(Jump)).
wanted_again(Time, Jump) :- repeats_after_jumps, mode(Time, after(Jump)), not form_words(Jump, without_repeats).

% At the end of a section it only matters whether more turns follow, this is the last, or all are spent.
pass(Time, 0) :- close(Time, _).
pass(Time, Pass) :- named_pass(Time, Pass).
situation(Time, ((more; last; spent), Pass, Mode)) :- pass(Time, Pass), mode(Time, Mode).
to_be_repeated(Time, (more, Pass, Mode)) :- situation(Time, (more, Pass, Mode)), opened_before(Time, Opening), repeating(Opening, Mode).

% Fine and "to coda" wait for a jump, and then for the last turn.
waits(Time, Situation) :- to_be_repeated(Time, Situation), not in_choice(Time, _, _).
in_choice(Time, First, Start) :- closes_under(First, Start, Time), live_endings(First).
timed(Kind, Time, (Turn, Pass, Mode)) :- situation(Time, (Turn, Pass, Mode)), on_pass(Kind, Time, Pass).
due(Kind, Time, Situation) :- timed(Kind, Time, Situation).
due(Kind, Time, (Turn, Pass, after(Jump))) :- way_out(Kind, Time), situation(Time, (Turn, Pass, after(Jump))),
    not on_pass(Kind, Time, _), not waits(Time, (Turn, Pass, after(Jump))), not passed_over(Kind, Time, Jump).
way_out(fine, Time) :- live_fine(Time).
way_out(tocoda, Time) :- live(tocoda, Time, _).
passed_over(fine, Time, Jump) :- live_fine(Time), form_words(Jump, al_coda), live(tocoda, Leave, _), Time <= Leave, Leave <= Jump.
passed_over(tocoda, Time, Jump) :- live(tocoda, Time, _), form_words(Jump, al_fine), not form_words(Jump, al_coda),
    live_fine(Fine), Time <= Fine, Fine <= Jump.

% Fine is not the end while a second trio with its own da capo, or a coda, follows the jump.
sequel(Jump) :- live_return(Movement, Jump, _), live_return(Movement, Later, _), Later > Jump, not form_words(Jump, al_fine).
sequel(Jump) :- live_return(Movement, Jump, _), movement_sign(Movement, coda, Jump), not live(tocoda, _, Jump).
resumes(Time, (Turn, Pass, after(Jump)), Jump) :- due(fine, Time, (Turn, Pass, after(Jump))), sequel(Jump).

% The options, the most urgent first.
option(Time, Situation, 1, on_to(Jump)) :- resumes(Time, Situation, Jump), live_fine(Time).
option(Time, Situation, 2, stop) :- due(fine, Time, Situation), live_fine(Time).
option(Time, Situation, 3, on_to(Coda)) :- due(tocoda, Time, Situation), live(tocoda, Time, Coda).
option(Time, Situation, 4, back_to(To)) :- timed(Kind, Time, Situation), live(Kind, Time, To), backward(Kind).
option(Time, Situation, 5, again(To)) :- live_repeat(Time, To), to_be_repeated(Time, Situation).
option(Time, (Turn, Pass, Mode), 5, again(To)) :- live_repeat(Time, To), in_choice(Time, First, Start), not way_on(First, Start),
    situation(Time, (Turn, Pass, Mode)), Turn != spent.
option(Time, (Turn, Pass, onward), 6, back_to(To)) :- live(Kind, Time, To), backward(Kind), not on_pass(Kind, Time, _),
    situation(Time, (Turn, Pass, onward)).
option(Time, Situation, 7, on_to(End)) :- in_choice(Time, First, Start), ending(First, Start, Time), endings_end(First, End),
    situation(Time, Situation).
option(Time, Situation, 8, on_to(Time)) :- situation(Time, Situation).
outranked(Time, Situation, Rank) :- option(Time, Situation, Rank, _), option(Time, Situation, Other, _), Other < Rank.
decision(Time, Situation, Action) :- option(Time, Situation, Rank, Action), not outranked(Time, Situation, Rank).

% The last ending is the way on, unless it is the only one and leads back.
way_on(First, Start) :- last_ending(First, Start), several(First).
way_on(First, First) :- last_ending(First, First), not own_repeat(First, _, _).
named_turn(First, Turn) :- live_endings(First), form_ending(_, _, Turn, First).
turn(First, 0) :- live_endings(First).
turn(First, Turn) :- named_turn(First, Turn).
approach(First, (Turn, Pass, Mode)) :- turn(First, Turn), pass(First, Pass), mode(First, Mode).
allowed(First, Start, Number) :- form_ending(Start, _, Number, First), not repeats_skipped.
allowed(First, Start, Number) :- form_ending(Start, _, Number, First), not own_repeat(First, Start, _).

% After a jump a bracket may name the very pass. Else the turn chooses, and without repeats the first that leads on.
candidate(First, (Turn, Pass, after(Jump)), 1, Start) :- approach(First, (Turn, Pass, after(Jump))), allowed(First, Start, Pass).
candidate(First, (Turn, Pass, Mode), 2, Start) :- approach(First, (Turn, Pass, Mode)), allowed(First, Start, Turn),
    opened_before(First, Opening), repeating(Opening, Mode).
candidate(First, (Turn, Pass, onward), 3, Start) :- approach(First, (Turn, Pass, onward)), repeats_skipped, allowed(First, Start, _).
candidate(First, Situation, 4, Start) :- approach(First, Situation), way_on(First, Start).
candidate(First, Situation, 5, End) :- approach(First, Situation), endings_end(First, End).
takes_ending(First, Situation, Start) :- approach(First, Situation),
    (_, Start) = #min { (Rank, Each) : candidate(First, Situation, Rank, Each) }.
