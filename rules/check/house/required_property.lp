%*
name = "required-property"
kind = "check"
summary = "A line or staff lacks a property that the house requires."
severity = "warning"
imports = ["house-properties"]
what = """
Any property that `notalog properties` lists can be named under `require` in a profile, or with --require.
Each place that decides it is reported. The examples require singulModus."""
why = "A house style is largely a choice among the conventions that these properties tell apart."
fix = "`notalog explain` with the property's name shows what it asks for."
example_profile = { require = ["singulModus"] }
fails = ["p< mf !f"]
passes = ["p< . !f"]

[messages]
broken = "{0} is required, and does not hold here"
undefined = "{0} is undefined in {1}, which lacks one of its preconditions"
*%

finding("required-property", Part, Time, broken(module(Name)), none) :-
    house(requires, Name), judged(Subject, Part, Name), not has_property(Subject, Name), decided_at(Subject, Name, Time).
unchecked("required-property", undefined(module(Name), part(Part))) :- house(requires, Name), unjudged(Part, Name).
