%*
name = "wordsForVoices"
kind = "library"
summary = "A voice with no words of its own in a bar sings those of another voice on its staff, where they move together."
inputs = "sings_in(Voice, Staff, Bar), has_words(Voice, Staff, Bar)"
outputs = "borrows(Voice, Bar, Lender)"
*%

#defined has_words/3.

borrows(Voice, Bar, Lender) :-
    sings_in(Voice, Staff, Bar), not has_words(Voice, Staff, Bar), has_words(_, Staff, Bar),
    Lender = #min { Other : has_words(Other, Staff, Bar) }.
