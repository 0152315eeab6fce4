"""The parser of "Crowded Staves" (Lepper, Oehler, Kinzler and Trancón, 2020)."""

from notalog.voices.paper.parser import parse_staves

__all__ = ["parse_staves"]
