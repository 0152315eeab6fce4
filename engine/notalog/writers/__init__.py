"""Writing scores out."""
