%*
name = "form-offers"
kind = "library"
summary = "The readings of the form that may give another order of play."
inputs = "form_sign(Kind, Time); has_list(List), for the file's own lists of sections, of which the main one is unnamed"
outputs = "offer(Reading)"
*%

#defined form_sign/2. #defined has_list/1.

offer(with("repeats-after-jumps")) :- form_sign((dacapo; dalsegno), _), form_sign(repeat_end, _).
offer(with("signs-only")) :- has_list(_).
offer(with("expansion", List)) :- has_list(List), List != "".
