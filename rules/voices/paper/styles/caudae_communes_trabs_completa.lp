%*
name = "caudaeCommunes.trabsCompleta"
alias = "shared-stems-whole-beams"
kind = "voice-strategy"
role = "style"
summary = "Voices share stems, and under a beam they share all of them or none."
imports = ["staff-sharing"]
holds = ["C5+E5^=a | B4+D5^=a"]
fails = ["C5+E5^=a | D5^=a B4_"]
*%

shown_by("caudaeCommunes.trabsCompleta", Pos) :- shared_stem(Pos).

fullest(Beam, Most) :- beam_stem(Beam, _, Heads), Heads > 1, Most = #max { Each : beam_stem(Beam, _, Each) }.
broken_by("caudaeCommunes.trabsCompleta", Pos) :- beam_stem(Beam, Pos, Heads), fullest(Beam, Most), Heads < Most.
