%*
name = "lacking-features"
kind = "library"
summary = "What a score does without altogether, so that no rule can judge it."
*%

feature(stems; voices; x_positions; dynamics; accidentals; beams; slurs; lyrics; barlines).

absent(Feature) :- feature(Feature), not uses(_, Feature).
absent(gaps) :- file_format(kern; abc).
