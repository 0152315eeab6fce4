"""A restyled score as MusicXML, SVG and MIDI."""
