"""The vocabulary in which facts are written, and its version."""

from notalog.solver.vocabulary import Predicate as Predicate
from notalog.solver.vocabulary import vocabulary as vocabulary

# Each version only adds predicates, so every earlier one is read as it stands.
FACTS_VERSION = 2
