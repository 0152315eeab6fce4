%*
name = "melody-on-top"
kind = "structure"
summary = "The melody is the highest note of the first voice on the top staff. All else accompanies it."
imports = ["timing-notes"]
outputs = "melody/1"
example = """head(e, 0, 76). head(c, 0, 72). head(bass, 0, 48).
in_voice(e, 1). in_voice(c, 1). in_voice(bass, 5). voice_staff(1, 1). voice_staff(5, 2)."""
*%

top_staff(Top) :- voice_staff(_, _), Top = #min { Staff : voice_staff(_, Staff) }.
first_voice(First) :- top_staff(Top), First = #min { Voice : voice_staff(Voice, Top) }.

% Omitted notes count, so that an inner note does not become melody when the pianist drops the top one.
candidate(Note, Moment, Pitch) :- first_voice(Voice), in_voice(Note, Voice), principal(Note, Moment, Pitch).
summit(Moment, Top) :- candidate(_, Moment, _), Top = #max { Pitch : candidate(_, Moment, Pitch) }.
melody(Note) :- summit(Moment, Pitch), candidate(Note, Moment, Pitch).
