%*
name = "expansion"
alias = "play-list"
kind = "form"
summary = "Play follows the file's list of this name, such as kern's *>norep[A,B], and not its main one."
example = ">[A,A,B] >short[A,B] |: A :| B"
excludes = ["signs-only"]

[parameters.name]
type = "text"
summary = "The name of the list."
*%

wanted_list(List) :- parameter("expansion", name, List).
