"""Ways to plant a fault in a MusicXML document. Each module's FAULTS maps the name of a kind to a function.

That function takes a part and the document's elements by id. For each place that suits the fault it yields the times
at which a finding may stand, and a function that plants it. A module may name the PROFILE that should find its faults.
"""
