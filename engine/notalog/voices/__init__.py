"""Voices: which heads on a staff belong together."""
