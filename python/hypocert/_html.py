"""An answer in a notebook: its sentences, its plot, and a table for each list of records."""

import base64
from collections.abc import Mapping
from html import escape
from typing import Any

_MOST_ROWS = 25
_MOST_CHARACTERS = 80


def _cell(value: object) -> str:
    text = "" if value is None else str(value)
    return escape(text if len(text) <= _MOST_CHARACTERS else text[:_MOST_CHARACTERS] + "…")


def _flat(record: Mapping[str, Any]) -> dict[str, Any]:
    """The members that fit in a cell, with those of the records within."""
    cells: dict[str, Any] = {}
    for key, value in record.items():
        if isinstance(value, dict):
            cells |= {f"{key}.{inner}": item for inner, item in value.items() if not isinstance(item, (dict, list))}
        elif not _is_table(value):
            cells[key] = value
    return {key: value for key, value in cells.items() if value not in (None, [], "")}


def _is_table(value: object) -> bool:
    return isinstance(value, list) and bool(value) and all(isinstance(item, dict) for item in value)


def _table(title: str, records: list[dict[str, Any]], shown: bool) -> str:
    rows = [_flat(record) for record in records[:_MOST_ROWS]]
    columns = list(dict.fromkeys(key for row in rows for key in row))
    head = "".join(f"<th>{escape(column)}</th>" for column in columns)
    body = "".join(
        "<tr>" + "".join(f"<td>{_cell(row.get(column))}</td>" for column in columns) + "</tr>" for row in rows
    )
    if len(records) > len(rows):
        title += f": the first {len(rows)} of {len(records)}"
    return (
        f"<details{' open' * shown}><summary>{escape(title)}</summary>"
        f"<table><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table></details>"
    )


def result_html(text: str, members: Mapping[str, Any], plot: str | None) -> str:
    parts = [f'<pre style="white-space: pre-wrap">{escape(text)}</pre>']
    if plot:
        # As an image, so that its styles stay apart from those of the notebook.
        parts.append(f'<img alt="Plot" src="data:image/svg+xml;base64,{base64.b64encode(plot.encode()).decode()}">')
    parts += [_table(key, value, len(value) <= 8) for key, value in members.items() if _is_table(value)]
    parts.append(_table("attributes", [{"name": key, "value": value} for key, value in _flat(members).items()], False))
    return "<div>" + "".join(parts) + "</div>"
