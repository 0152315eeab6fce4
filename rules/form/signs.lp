%*
name = "form-signs"
kind = "library"
summary = "Which signs and words make the form, and where each takes effect."
inputs = """next_point(Time, Later), through every time named below; score_end(Time); movement_start(Time);
renumbered(Time, Barline), where the bars count from 0 or 1 again; opening_sign(Time); closing_sign(Time, Times);
written(Id, Kind, Time, Name, sign or words); written_in(Id, Start, End), its bar; on_a_note(Id); written_for(Id, Pass);
adds(Id, Addition); listed(Number, Start, End, List, Repeats)"""
outputs = "form_sign/2, takes_effect/3, form_words/2, form_movement/2, in_movement/2, named/3, written_pass/3"
*%

#defined renumbered/2. #defined opening_sign/1. #defined closing_sign/2. #defined written/5. #defined written_in/3.
#defined on_a_note/1. #defined written_for/2. #defined adds/2. #defined listed/5.

backward(dacapo; dalsegno).
target(segno; coda).

% Many files hold a whole work, and show its movements only by a final barline and fresh bar numbers.
starts_movement(Time) :- movement_start(Time).
starts_movement(Time) :- renumbered(Time, "light-heavy"), not listed(_, _, _, _, _).

% A movement is named by its start. A time belongs to it as the start of a stretch, or as the end of one.
in_movement(Time, Time) :- starts_movement(Time).
in_movement(Later, Movement) :- in_movement(Time, Movement), next_point(Time, Later), not starts_movement(Later).
ends_in(Later, Movement) :- in_movement(Time, Movement), next_point(Time, Later).
form_movement(Movement, End) :- ends_in(End, Movement), starts_movement(End).
form_movement(Movement, End) :- ends_in(End, Movement), score_end(End).

% Words count where the movement has no such sign.
written_within(Id, Movement) :- written_in(Id, Start, _), in_movement(Start, Movement).
has_sign(Movement, Kind) :- written(Id, Kind, _, _, sign), written_within(Id, Movement).
meant(Id, Kind) :- written(Id, Kind, _, _, sign).
meant(Id, Kind) :- written(Id, Kind, _, _, words), written_within(Id, Movement), not has_sign(Movement, Kind).
has(Movement, Kind) :- meant(Id, Kind), written_within(Id, Movement).

% Of two plain coda signs, the first is where to leave.
last_coda(Movement, Last) :- has_sign(Movement, coda), not has(Movement, tocoda),
    Last = #max { Time : written(Id, coda, Time, _, sign), written_within(Id, Movement) }.
leaves_for_coda(Id) :- last_coda(Movement, Last), written(Id, coda, Time, _, sign), written_within(Id, Movement),
    Time < Last, written_in(Id, _, End), End <= Last.
acts_as(Id, tocoda) :- leaves_for_coda(Id).
acts_as(Id, Kind) :- meant(Id, Kind), not leaves_for_coda(Id).

% A sign counts from the very note on which it stands. Words and stray signs are placed by the room on the page.
in_mid_bar(Id, Time) :- written(Id, _, Time, _, _), written_in(Id, Start, End), Start < Time, Time < End.
exact(Id) :- written(Id, _, _, _, sign), in_mid_bar(Id, _), on_a_note(Id), not leaves_for_coda(Id), not strands(Id).
exact(Id) :- written(Id, _, Time, _, _), written_in(Id, _, Time).
exact(Id) :- written(Id, coda, Time, _, _), written_in(Id, Time, _).

% A jump back that play never passes again waits for the rest of its bar.
strands(Id) :- meant(Id, Kind), backward(Kind), written_within(Id, Movement), has(Movement, (fine; coda)).

% A bar is over at its barline, or at a repeat sign or coda inside it.
divides_bar(Time) :- closing_sign(Time, _).
divides_bar(Time) :- opening_sign(Time).
divides_bar(Time) :- acts_as(Id, coda), in_mid_bar(Id, Time), exact(Id).
may_end(Id, End) :- written_in(Id, _, End).
may_end(Id, Inner) :- in_mid_bar(Id, Time), written_in(Id, _, End), divides_bar(Inner), Time <= Inner, Inner < End.
bar_over(Id, Over) :- may_end(Id, _), Over = #min { End : may_end(Id, End) }.

takes_effect(Id, Kind, Time) :- acts_as(Id, Kind), exact(Id), written(Id, _, Time, _, _).
takes_effect(Id, Kind, Start) :- acts_as(Id, Kind), not exact(Id), target(Kind), written_in(Id, Start, _).
takes_effect(Id, Kind, Over) :- acts_as(Id, Kind), not exact(Id), not target(Kind), bar_over(Id, Over).

form_sign(Kind, Time) :- takes_effect(_, Kind, Time).
form_sign(repeat_start, Time) :- opening_sign(Time).
form_sign(repeat_end, Time) :- closing_sign(Time, _).

named(Kind, Time, Name) :- takes_effect(Id, Kind, Time), written(Id, _, _, Name, _).
written_pass(Kind, Time, Pass) :- takes_effect(Id, Kind, Time), written_for(Id, Pass).
form_words(Time, Addition) :- takes_effect(Jump, Kind, Time), backward(Kind),
    written_in(Jump, Start, _), written_in(Id, Start, _), adds(Id, Addition).
