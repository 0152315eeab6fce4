"""What can be told from the text of a program without grounding it."""

import re
from dataclasses import dataclass
from functools import cached_property

from notalog.errors import NotalogError

_NOT_CODE = re.compile(r'"(?:[^"\\\n]|\\.)*"|%\*.*?\*%|%[^\n]*', re.DOTALL)
_STRUCTURE = re.compile(r"(?<![\w#@'])[a-z][\w']*\(?|[(),;]")
_LARGEST_INTEGER = 2**31 - 1


@dataclass(frozen=True)
class Source:
    """ASP text, and the file to name in messages about it."""

    text: str
    path: str | None = None

    @cached_property
    def code(self) -> str:
        """The text without comments and strings, line for line."""
        return _NOT_CODE.sub(lambda match: " " + "\n" * match[0].count("\n"), self.text)

    @cached_property
    def predicates(self) -> frozenset[str]:
        """Every `name/arity` that it mentions."""
        found = set()
        name, arity, depth = "", 0, 0
        for token in _STRUCTURE.findall(self.code):
            if token[-1] == "(":
                if depth == 0:
                    name, arity = token[:-1], 1
                depth += 1
            elif token == ")":
                depth = max(0, depth - 1)
                if depth == 0:
                    found.add(f"{name}/{arity}")
            elif token == ",":
                arity += depth == 1
            elif token == ";":
                if depth == 1:
                    found.add(f"{name}/{arity}")
                    arity = 1
            elif depth == 0:
                found.add(f"{token}/0")
        return frozenset(found)

    def vetted(self) -> "Source":
        """Refuse what a user's file may not do: run scripts, read other files, or make integers wrap."""
        if match := re.search(r"#\s*(script|include)", self.code):
            raise self._error(f"#{match[1]} is not allowed", match.start())
        for match in re.finditer(r"(?<!\w)\d{10,}", self.code):
            if len(match[0]) > 10 or int(match[0]) > _LARGEST_INTEGER:
                raise self._error(f"{match[0][:20]} is above the solver's limit of {_LARGEST_INTEGER}", match.start())
        if match := re.search(r"[^\t\n\r -~]", self.code):
            raise self._error(f"the character {match[0]!r} may stand only in a string or comment", match.start())
        if "\0" in self.text:
            raise NotalogError("the file holds a zero byte, so it is not text", self.path)
        return self

    def _error(self, cause: str, position: int) -> NotalogError:
        return NotalogError(cause, self.path, self.code.count("\n", 0, position) + 1)
