%*
name = "read-returns-alike"
kind = "voice-preference"
summary = "Where a bar comes back, its links are read as they are where the page is clear."
example = "G5^ E4_ | G5^ C5^ C5^(a E4_ | G5^ B4^)a D5^ E4_ | r | G5^ E4_ | G5^ C5^ C5^ E4_ | G5^ B4^ D5^ E4_ | r"
parameters.percent = { default = 100, summary = "Scales its weights; 0 turns it off." }
messages.same_bar = "it is read so where the same notes return, at whatever pitch"
messages.like_bar = "it is read so where the same rhythm returns"
*%

cue(same_bar, "read-returns-alike", 30).
cue(like_bar, "read-returns-alike", 15).

tells(notes, same_bar). tells(rhythm, like_bar).

% The clear occurrences vote, so a doubtful one learns from them and teaches nothing.
favours(A, B, Cue, 1) :- returns(A, B, Likeness, Made, Clear), tells(Likeness, Cue), 2 * Made > Clear.
favours(A, B, Cue, -1) :- returns(A, B, Likeness, Made, Clear), tells(Likeness, Cue), 2 * Made < Clear.
