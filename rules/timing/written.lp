%*
name = "timing-notes"
kind = "library"
summary = "The written notes from which the structure of a real performance is derived."
inputs = """head(Note, Moment, Pitch); played(Note); grace(Note); slash(Note, yes or no), where a score tells;
in_voice(Note, Voice); voice_staff(Voice, Staff); signature(Beats, Unit). Voices and staves count from the top."""
outputs = "principal"
*%

#defined head/3. #defined played/1. #defined grace/1. #defined slash/2.
#defined in_voice/2. #defined voice_staff/2. #defined signature/2.

principal(Note, Moment, Pitch) :- head(Note, Moment, Pitch), not grace(Note).
