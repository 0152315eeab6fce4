%*
name = "signs-only"
kind = "form"
summary = "Play follows the printed signs, and not the file's own list of sections."
example = ">[A,B,A] |: A :| B"
*%

lists_ignored.
