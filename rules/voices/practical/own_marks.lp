%*
name = "marksForVoices"
kind = "library"
summary = "Which voices of a part a dynamic is meant for, when each gets a part of its own."
inputs = "voice_on(Voice, Staff, Side), dynamic(Mark, Sort, Staff, Time, Placement), sounds_under(Voice, Mark)"
outputs = "meant_for(Mark, Voice)"
*%

#defined voice_on/3. #defined dynamic/5. #defined sounds_under/2.

marked(Sort, Staff, Time) :- dynamic(_, Sort, Staff, Time, _).
placed(Sort, Staff, Time, Placement) :- dynamic(_, Sort, Staff, Time, Placement).

% A staff reads the marks of the part's other staves unless it has one of the same sort there.
not_for(Mark, Voice) :- dynamic(Mark, Sort, Staff, Time, _), marked(Sort, Own, Time), Own != Staff, voice_on(Voice, Own, _).

% With one mark above a staff and one below, the upper is for the top voice and the lower for the others.
not_for(Mark, Voice) :- dynamic(Mark, Sort, Staff, Time, above), placed(Sort, Staff, Time, below), voice_on(Voice, Staff, lower).
not_for(Mark, Voice) :- dynamic(Mark, Sort, Staff, Time, below), placed(Sort, Staff, Time, above), voice_on(Voice, Staff, upper).

% A level also holds for a voice that is resting, which finds it at its next entry. Other marks do not.
meant_for(Mark, Voice) :- dynamic(Mark, level, _, _, _), voice_on(Voice, _, _), not not_for(Mark, Voice).
meant_for(Mark, Voice) :- sounds_under(Voice, Mark), not not_for(Mark, Voice).
