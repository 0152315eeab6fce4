%*
name = "no-filter"
kind = "voice-strategy"
role = "filter"
summary = "All heads are read together, whatever their size, shape and colour."
excludes = ["filter-size", "filter-shape", "filter-colour"]
example = "C5^ G4^/small | G4^ C5^/small"
*%

% Nothing is set apart.
