%*
name = "ddq-conflicts"
kind = "library"
summary = "The six cases in which the hairpins add up against their frame, so that γ has to weigh the two."
outputs = "conflicting(Frame, Contour)"
*%

tendency(up; even; down).
conflicting(Frame, Contour) :- tendency(Frame), tendency(Contour), Frame != Contour.
