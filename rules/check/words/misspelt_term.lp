%*
name = "misspelt-term"
kind = "check"
summary = "A word is one letter away from a musical term."
severity = "warning"
imports = ["floods"]
what = """
A word of five letters or more is not in facts/terms.toml, and differs from a term there by one letter or by two that
have changed places. Another ending, such as "espressiva", is no fault. Accents and capitals are not judged."""
why = "Readers stumble, and programs do not follow the instruction."
fix = "Correct the word."
fails = ['note(a,p,1,0,4). words(m,p,1,0,"Alegro").']
passes = ['note(a,p,1,0,4). words(m,p,1,0,"Allegro, con voce espressiva").']

[parameters.most]
default = 0
summary = "More findings than this in 1,000 heads are a habit of the score; 0 lists them all."

[messages]
misspelt = "\"{0}\" may be a misspelling of \"{1}\""
flooded = "of {0} places, only the first is listed"
*%

finding("misspelt-term", Part, Time, misspelt(Word, Term), Mark) :-
    word(Mark, Part, Time, Word, Letters, unknown, Term, Tail), Term != none, Letters >= 5, Tail >= 1.
