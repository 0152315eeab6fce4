- id: notalog-check
  name: notalog check
  description: Proofread scores against the project's notalog.toml, or the default profile.
  entry: notalog check
  language: python
  files: (?i)\.(musicxml|mxl|xml|mscz|mscx|mei|krn|kern|abc)$
  # notalog spreads the files over the cores itself.
  require_serial: true
