%*
name = "suspect-syllable"
kind = "check"
summary = "One syllable differs where the same words are sung to the same rhythm."
severity = "info"
imports = ["marking-twins", "floods"]
what = """
A bar has the same rhythm and the same words as another, in any voice, but for one syllable. Only the first verse is
read, without capitals and punctuation."""
why = "A mistyped syllable is no word, so no dictionary finds it."
fix = "Compare the words with the source."
fails = [
    'resolution(16). note(N,"P1",1,2*N,2) :- N=0..23. lyric(N,"1","la",single) :- N=0..23, N!=19. lyric(19,"1","ta",single).',
]
passes = [
    'resolution(16). note(N,"P1",1,2*N,2) :- N=0..23. lyric(N,"1","la",single) :- N=0..23, N!=19. lyric(19,"1","La,",single).',
    'resolution(16). note(N,"P1",1,2*N,2) :- N=0..23. lyric(N,"1","la",single) :- N=0..15. lyric(N,"1","ta",single) :- N=16..23.',
]

[parameters.least]
default = 40
summary = "The least rank that is reported, from 1 to 100."

[parameters.most]
default = 0
summary = "More findings than this in 1,000 heads are a habit of the score; 0 lists them all."

[messages]
returns = "this syllable is “{0}” here and “{1}” in {2}"
missing = "this note has the syllable “{0}” in {1}, but none here"
write = "write “{0}”"
flooded = "of {0} places, only the likeliest are listed"
*%

suspicion("suspect-syllable").
aspect(syllable).

% The words around it make the twin, so each that agrees counts, and the tune matters little.
sung(Note, Has, Instead, Where, Force + 5 * Shared - 9) :-
    differs(Note, Has, Instead, Shared, Twins, Force), Shared >= 2, heard(Twins, Where).
clue(Note, marking, twin, Force, returns(Has, Instead, Where)) :- sung(Note, Has, Instead, Where, Force), Has != none, Instead != none.
clue(Note, marking, twin, Force, missing(Instead, Where)) :- sung(Note, none, Instead, Where, Force).

finding_suggestion("suspect-syllable", Note, write(Instead)) :- reported(Note, _, _), differs(Note, _, Instead, _, _, _).
