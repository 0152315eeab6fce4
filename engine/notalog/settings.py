"""What a user can vary about how any score is read."""

from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True, kw_only=True)
class Settings:
    """Choices that every subject honours. The defaults suit most scores."""

    scale: tuple[str, ...] = ()
    """Levels from soft to loud, and synonyms such as ``"mp=mf"``. Empty means ppp to fff."""
    lexicons: tuple[str | Path, ...] = ()
    """TOML files that add to the lexicon of dynamic words."""
    rules: tuple[str | Path, ...] = ()
    """The user's own modules: `.lp` files, or folders of them."""


DEFAULT_SETTINGS = Settings()
