"""Counting that singles out the few places worth a rule's attention. Whether they are faults, the rules decide."""

Row = tuple[object, ...]
"""The arguments of one fact."""
