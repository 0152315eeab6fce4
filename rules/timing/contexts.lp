%*
name = "timing-contexts"
kind = "library"
summary = "The onset, right context and next onset of each object in a performance (frames 1 to 4)."
inputs = """object(Object, Type); component(Whole, Place, Object), from place 0, an ornament before its main object;
struck(Note, Time); ends(Object, ScoreTime) for the components of a P; timeless(Object). Times are ranks."""
outputs = "onset, right_context, next_onset, ornament, main"
*%

#defined object/2. #defined component/3. #defined struck/2. #defined ends/2. #defined timeless/1.

ornamented(Whole) :- object(Whole, (appog; accia)).
ornament(Whole, Object) :- ornamented(Whole), component(Whole, 0, Object).
main(Whole, Object) :- ornamented(Whole), component(Whole, 1, Object).

% An S starts with its first component, a P with its earliest, and an ornamented object with its main one.
opens(Whole, Object) :- object(Whole, s), component(Whole, 0, Object).
opens(Whole, Object) :- object(Whole, p), component(Whole, _, Object).
opens(Whole, Object) :- main(Whole, Object).
opening(Note, Time) :- struck(Note, Time).
opening(Whole, Time) :- opens(Whole, Object), opening(Object, Time).
sounds(Object) :- opening(Object, _).
onset(Object, Earliest) :- sounds(Object), Earliest = #min { Time : opening(Object, Time) }.

% Within an S the right context is the next component. What ends with its whole shares the whole's.
succeeds(Object, Next) :- object(Whole, s), component(Whole, Place, Object), component(Whole, Place + 1, Next).
closes(Whole, Object) :- object(Whole, (s; p)), component(Whole, _, Object), not succeeds(Object, _).
closes(Whole, Object) :- main(Whole, Object).
right_context(Object, Next) :- succeeds(Object, Next).
right_context(Object, Next) :- closes(Whole, Object), right_context(Whole, Next).
% An appoggiatura leads into its main object; an acciaccatura has no right context.
right_context(Ornament, Main) :- object(Whole, appog), ornament(Whole, Ornament), main(Whole, Main).

next_onset(Object, Time) :- right_context(Object, Next), onset(Next, Time).
