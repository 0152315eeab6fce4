"""Repairing a MusicXML, kern or MEI file: the checks derive the edits, and this package carries them out."""

from notalog.check.fixing.passes import Fixed, fix_file

__all__ = ["Fixed", "fix_file"]
