"""Results as a table, for notebooks and pandas."""

import warnings
from collections.abc import Iterable, Mapping
from fractions import Fraction
from importlib import import_module
from typing import Any, Protocol, TypeVar

from notalog.errors import NotalogError
from notalog.files import as_markup

Row = Mapping[str, object]

_ROWS_SHOWN = 200
_FRACTIONS = ("beat", "onset", "end")


class _Result(Protocol):
    def to_json(self) -> Row: ...


T = TypeVar("T", bound=_Result)


class Tabular:
    """Whatever has `rows` shows as a table in a notebook, and converts to a DataFrame."""

    def rows(self) -> list[Row]:
        """Plain data, a dictionary for each row."""
        raise NotImplementedError

    def to_dataframe(self) -> Any:
        """The rows as a pandas DataFrame, with beats and times as numbers. Only this needs pandas."""
        try:
            pandas = import_module("pandas")
        except ImportError:
            raise NotalogError("to_dataframe needs pandas, which is not installed; rows() gives the same") from None
        rows = self.rows()
        for remark in self._remarks():
            warnings.warn(remark, stacklevel=2)
        numbers = ({key: float(Fraction(str(row[key]))) for key in _FRACTIONS if row.get(key)} for row in rows)
        return pandas.DataFrame([{**a, **b} for a, b in zip(rows, numbers, strict=True)], columns=self._columns(rows))

    def _columns(self, rows: Iterable[Row]) -> list[str]:
        return list({column: None for row in rows for column in row})

    def _remarks(self) -> list[str]:
        """What a reader of the table must not miss."""
        return []

    def _repr_html_(self) -> str:
        rows = self.rows()
        shown = rows[:_ROWS_SHOWN]
        columns = [column for column in self._columns(shown) if any(row.get(column) is not None for row in shown)]
        head = "".join(f"<th>{_cell(column)}</th>" for column in columns)
        body = "".join(f"<tr>{''.join(f'<td>{_cell(row.get(each))}</td>' for each in columns)}</tr>" for row in shown)
        count = f"{len(rows):,} row{'s' * (len(rows) != 1)}" + f"; the first {len(shown)} are shown" * (rows != shown)
        below = "".join(f"<p>{_cell(text)}</p>" for text in (count, *self._remarks()))
        # The classes keep MathJax from typesetting what stands between two dollar signs.
        return (
            '<div class="tex2jax_ignore mathjax_ignore">'
            f"<table><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table>{below}</div>"
        )


class Table(Tabular, list[T]):
    """A list of results, each of which is a row."""

    def rows(self) -> list[Row]:
        return [each.to_json() for each in self]


def _cell(value: object) -> str:
    text = ", ".join(map(str, value)) if isinstance(value, list | tuple) else "" if value is None else str(value)
    return as_markup(text)
