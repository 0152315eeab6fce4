"""The musical relations that every rule and query can read: facts/vocabulary/music.THEME.toml.

Those that take only sorting, counting, hashing or looking up are functions of the same name in THEME.py here. They
hold no threshold, exception or verdict. All others are derived by the module of rules/music/ that has them as a head.
"""

from notalog.music.relations import rows

__all__ = ["rows"]
