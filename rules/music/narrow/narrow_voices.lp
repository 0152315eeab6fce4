%*
name = "narrow-voices"
kind = "library"
summary = "Places where two voices meet, in the vocabulary's narrow predicates."
imports = ["voices-contradict-page", "inconsistent-head-sharing", "inconsistent-rest-sharing", "inconsistent-stem-sharing"]
*%

stem_turns(Id, Part, Staff, Time, Voice, Direction, Before, Height) :-
    turns_together(Id), turns(Id, Part, Staff, Time, Voice, Direction, Before, Height).
led_to(Id) :- drawn_lead(Id).
common_pause(Id, Part, Staff, Time, Printed) :- both_pause(Id, Part, Staff, Time, Printed).
unison(Up, Down, Part, Staff, Time, Gap) :- meeting(Up, Down, Part, Staff, Time, Gap).
paired_bar(Id, Part, Time, Shared, Separate) :- stemmed_bar(Id, Part, Time, Shared, Separate).
