%*
name = "restsForAll"
kind = "library"
summary = "A rest that stands alone on its staff serves every voice of its bar."
inputs = "lone_rest(Rest, Bar), plays_in(Voice, Bar), away(Voice, Rest) on another staff"
outputs = "serves(Rest, Voice)"
*%

#defined away/2.

serves(Rest, Voice) :- lone_rest(Rest, Bar), plays_in(Voice, Bar), not away(Voice, Rest).
