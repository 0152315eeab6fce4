%*
name = "heard-reading"
kind = "library"
summary = "Which reading a performance follows at a question, and how clearly."
inputs = """
best(Question, Reading, Odds), the closest reading and how many times as likely it is as the next, up to 1000;
agreement(Question, Percent), how well the whole performance then agrees with the score, in loudness or in its order of play;
subject(Question, Subject)"""
outputs = "follows(Question, Reading, clear or likely)"
*%

#defined best/3. #defined agreement/2. #defined subject/2.

% Playing that ignores the written dynamics, or takes an order that no reading has, is closest to one by chance.
telling(Question) :- subject(Question, dynamics), agreement(Question, Percent), Percent >= 10.
telling(Question) :- subject(Question, form), agreement(Question, Percent), Percent >= 95.

follows(Question, Reading, clear) :- telling(Question), best(Question, Reading, Odds), Odds >= 20.
follows(Question, Reading, likely) :- telling(Question), best(Question, Reading, Odds), 4 <= Odds, Odds < 20.
