"""What a user can vary about how any score is read."""

from dataclasses import dataclass
from pathlib import Path

from notalog.errors import NotalogError

VOICE_SOURCES = ("auto", "file", "page")


@dataclass(frozen=True, kw_only=True)
class Settings:
    """Choices that every subject honours. The defaults suit most scores."""

    scale: tuple[str, ...] = ()
    """Levels from soft to loud, and synonyms such as ``"mp=mf"``. Empty means ppp to fff."""
    lexicons: tuple[str | Path, ...] = ()
    """TOML files that add to the lexicon of dynamic words."""
    rules: tuple[str | Path, ...] = ()
    """The user's own modules: `.lp` files, or folders of them."""
    voices: str = "auto"
    """Whose voices lines follow: the `file`'s, the `page`'s, or with `auto` the file's wherever they are sound."""

    def __post_init__(self) -> None:
        if self.voices not in VOICE_SOURCES:
            raise NotalogError(f"voices is one of {', '.join(VOICE_SOURCES)}, not {self.voices!r}")


DEFAULT_SETTINGS = Settings()
