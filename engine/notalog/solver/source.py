"""What can be told from the text of a program without grounding it."""

import re
from dataclasses import dataclass
from functools import cached_property

from notalog.errors import NotalogError

_STRING = r'"(?:[^"\\\n]|\\["\\n])*"'
_UP_TO_COMMENT = re.compile(rf'(?:[^"%#]+|{_STRING}|"|#(?!!))*+')
# Block comments nest, and a line comment inside one hides what would close it.
_IN_BLOCK = re.compile(r"%\*|\*%|%[^\n]*")
_STRUCTURE = re.compile(r"(?<![\w#@'])[a-z][\w']*\(?|[(),;]")
_LARGEST_INTEGER = 2**31 - 1


@dataclass(frozen=True)
class Source:
    """ASP text, and the file to name in messages about it."""

    text: str
    path: str | None = None
    own: bool = False
    """Whether these are a user's rules."""

    @cached_property
    def bare(self) -> str:
        """The text without comments, line for line. clingo is given this, so it sees just what was vetted."""
        text, pieces, position = self.text, [], 0
        while position < len(text):
            code = _UP_TO_COMMENT.match(text, position)
            start = code.end() if code else position
            end = self._comment_end(start)
            pieces += [text[position:start], " ", "\n" * text.count("\n", start, end)]
            position = end
        return "".join(pieces)

    def _comment_end(self, start: int) -> int:
        if not self.text.startswith("%*", start):
            end = self.text.find("\n", start)
            return len(self.text) if end < 0 else end
        depth = 0
        for token in _IN_BLOCK.finditer(self.text, start):
            depth += {"%*": 1, "*%": -1}.get(token[0], 0)
            if depth == 0:
                return token.end()
        cause = "this %* comment is never closed; a % inside it hides the rest of its line"
        raise NotalogError(cause, self.path, self.text.count("\n", 0, start) + 1)

    @cached_property
    def code(self) -> str:
        """The text without comments and strings, line for line."""
        return re.sub(_STRING, " ", self.bare)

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
        if (position := self.code.find('"')) >= 0:
            raise self._error('a string is not closed, or has an escape other than \\", \\\\ and \\n', position)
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
