%*
name = "hairpins-carry-over"
kind = "repair"
summary = "What a hairpin has reached holds until the next sign, so hairpins add up."
offered = false
together = true
what = "This is how the paper reads hairpins, so it edits nothing. Naming it keeps a performance from choosing another reading."
example = "p< ! < ! ."
*%
