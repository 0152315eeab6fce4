%*
name = "bar-number-jumps"
kind = "check"
summary = "The bar numbers skip or repeat."
severity = "warning"
what = """
A bar of the top part is not numbered one higher than the bar before. Upbeats, split bars, endings, bars as long as
two and a fresh start from 0 or 1 are left alone. So is a file that numbers a fifth of its bars in some other way."""
why = "A bar may be lost or doubled. If not, players and editors will mean different bars by one number."
fix = "Look for the missing bar, or renumber."
fails = ['bar(p,1,"1",0,16). bar(p,2,"2",16,32). bar(p,3,"4",32,48).', 'bar(p,1,"1",0,16). bar(p,2,"2",16,32). bar(p,3,"2",32,48).']
passes = [
    'metre(p,0,4,4). bar(p,1,"0",0,4). bar(p,2,"1",4,20). bar(p,3,"2",20,32). bar(p,4,"2",32,36). bar(p,5,"3",36,52).',
    'bar(p,1,"1",0,16). bar(p,2,"2",16,32). bar(p,3,"2",32,48). volta(p,2,1). volta(p,3,2).',
]

[messages]
jumps = "bar {0} follows bar {1}"
repeats = "two bars in a row have the number {0}"
own_scheme = "the file numbers its bars in a way of its own"
*%

jump(Part, Bar, Start, Number, Step) :- part(Part, 1, _, _), bar_number(Part, Bar, Start, Number, Step), Step != 1, Number > 1, Bar > 1.

beside(Part, Bar, (Bar - 1; Bar)) :- jump(Part, Bar, _, _, _).
meant(Bar) :- beside(Part, Bar, Near), bar_length(Part, Near, _, Written, Nominal), Written != Nominal, Nominal > 0.
meant(Bar) :- beside(Part, Bar, Near), volta(Part, Near, _).
meant(Bar) :- beside(Part, Bar, Near), implicit_bar(Part, Near).
% Bars with labels such as "12a" may be counted or not.
meant(Bar) :- jump(Part, Bar, _, _, _), not bar_number(Part, Bar - 1, _, _, _).
odd(Part, Bar, Start, Number, Step) :- jump(Part, Bar, Start, Number, Step), not meant(Bar).

% One wrong number makes two jumps.
recovers(Bar) :- odd(Part, Bar, _, _, Step), odd(Part, Bar - 1, _, _, 2 - Step).
own_scheme :- bar_count(Part, Bars, _), part(Part, 1, _, _), Count = #count { Bar : odd(_, Bar, _, _, _) }, Count > 3, 5 * Count > Bars.
told(Part, Start, Number, Step) :- odd(Part, Bar, Start, Number, Step), not recovers(Bar), not own_scheme.

finding("bar-number-jumps", Part, Start, jumps(Number, Number - Step), none) :- told(Part, Start, Number, Step), Step != 0.
finding("bar-number-jumps", Part, Start, repeats(Number), none) :- told(Part, Start, Number, 0).
unchecked("bar-number-jumps", own_scheme) :- odd(_, _, _, _, _), own_scheme.
