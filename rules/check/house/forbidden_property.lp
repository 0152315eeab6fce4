%*
name = "forbidden-property"
kind = "check"
summary = "A line or staff has a property that the house forbids."
severity = "warning"
imports = ["house-properties"]
what = """
Any property that `notalog properties` lists can be named under `forbid` in a profile, or with --forbid.
Each place that decides it is reported. The examples forbid cumLimites."""
why = "A house style is largely a choice among the conventions that these properties tell apart."
fix = "`notalog explain` with the property's name shows what it asks for."
example_profile = { forbid = ["cumLimites"] }
fails = ["f< . !p"]
passes = ["p< . !f"]

[messages]
broken = "{0} is forbidden, and holds here"
undefined = "{0} is undefined in {1}, which lacks one of its preconditions"
*%

finding("forbidden-property", Part, Time, broken(module(Name)), none) :-
    house(forbids, Name), judged(Subject, Part, Name), has_property(Subject, Name), decided_at(Subject, Name, Time).
unchecked("forbidden-property", undefined(module(Name), part(Part))) :- house(forbids, Name), unjudged(Part, Name).
