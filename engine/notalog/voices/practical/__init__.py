"""The practical reader: voices on real pages, from what is printed."""
