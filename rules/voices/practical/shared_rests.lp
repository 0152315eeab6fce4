%*
name = "restsForAll"
kind = "library"
summary = "A rest that stands alone on its staff serves every voice of its bar."
inputs = "rest_in(Rest, Bar), alone(Rest), plays_in(Voice, Bar), away(Voice, Rest) on another staff"
outputs = "serves(Rest, Voice), printed_after(Rest, Symbol)"
messages.early = "the file starts {0} with the rest, but it is printed after it; its voice is early from here to the barline"
*%

#defined alone/1. #defined away/2.
#defined spans/3.       % spans(Rest, X, X of what follows in its voice), in tenths of a space
#defined beside/2.      % beside(Rest, Symbol): by the file's times they stand together
#defined stands_at/3.   % stands_at(Rest, Symbol, X)
#defined ends_early/2.  % ends_early(Rest, Symbol): its voice stops at least the rest's length before the barline

% Optical recognition gives a shared rest to one voice and starts the others too soon. Their columns still show it.
later(Rest, Symbol) :- spans(Rest, Left, Right), stands_at(Rest, Symbol, X), ends_early(Rest, Symbol), X - Left > 15, |X - Right| < 15.
lone(Rest) :- alone(Rest).
lone(Rest) :- spans(Rest, _, _), later(Rest, Symbol) : beside(Rest, Symbol).
printed_after(Rest, Symbol) :- lone(Rest), later(Rest, Symbol).

serves(Rest, Voice) :- lone(Rest), rest_in(Rest, Bar), plays_in(Voice, Bar), not away(Voice, Rest).
