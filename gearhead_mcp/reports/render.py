"""Write a Document as HTML or Markdown. Every piece of text is escaped here, and nowhere else."""

import html
import re
from collections.abc import Iterator
from importlib.resources import files

from gearhead_mcp.reports.document import Block, Bullets, Charts, Document, Heading, Paragraph, Table, Verdict

# Control characters, and those that reorder the text around them.
_UNPRINTABLE = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069]")
_MARKDOWN_SYNTAX = re.compile(r"[\\`*\[\]|~$#!@]|(?<![^\W_])_|_(?![^\W_])|:(?=//)|(?<=www)\.|^[-+=]|(?<=^\d)[.)](?= )")
_POLICY = "default-src 'none'; style-src 'unsafe-inline'"


def _html(text: str) -> str:
    return html.escape(_UNPRINTABLE.sub("", text))


def _markdown(text: str) -> str:
    one_line = " ".join(_UNPRINTABLE.sub(" ", text).split())
    return html.escape(_MARKDOWN_SYNTAX.sub(lambda match: "\\" + match[0], one_line), quote=False)


def to_html(document: Document) -> str:
    style = (files(__package__) / "report.css").read_text(encoding="utf-8")
    body = "\n".join(line for index, block in enumerate(document.blocks) for line in _html_block(block, index))
    return (
        f'<!DOCTYPE html>\n<html lang="{document.language}">\n<head>\n<meta charset="utf-8">\n'
        f'<meta http-equiv="Content-Security-Policy" content="{_POLICY}">\n'
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        f"<title>{_html(document.title)}</title>\n<style>\n{style}</style>\n</head>\n<body>\n{body}\n</body>\n</html>\n"
    )


def _html_block(block: Block, index: int) -> Iterator[str]:
    match block:
        case Heading(level, text):
            yield f"<h{level}>{_html(text)}</h{level}>"
        case Paragraph(text, small):
            yield f'<p class="{"small" if small else "text"}">{_html(text)}</p>'
        case Verdict(outcome, headline, lines):
            yield f'<section class="verdict {outcome}"><strong>{_html(headline)}</strong>'
            yield from (f"<p>{_html(line)}</p>" for line in lines)
            yield "</section>"
        case Bullets(items):
            yield "<ul>" + "".join(f"<li>{_html(item)}</li>" for item in items) + "</ul>"
        case Table(style, header, rows, failing):
            width = len(header) - (style == "checks")
            titles = "".join(f"<th>{_html(cell)}</th>" for cell in header[:width])
            yield f'<table class="{style}"><thead><tr>{titles}</tr></thead>'
            for number, row in enumerate(rows):
                cells = "".join(f"<td>{_html(cell)}</td>" for cell in row[:width])
                under = "".join(f'<tr><td colspan="{width}">{_html(cell)}</td></tr>' for cell in row[width:])
                start = '<tbody class="fail">' if number in failing else "<tbody>"
                yield f"{start}<tr>{cells}</tr>{under}</tbody>"
            yield "</table>"
        case Charts(heading, charts):
            from gearhead_mcp.reports.charts import render_svg

            yield f'<h3>{_html(heading)}</h3><div class="charts">'
            for caption, chart in charts:
                svg = render_svg(chart, f"{index}-{chart.key}")
                yield f"<figure><figcaption>{_html(caption)}</figcaption>{svg}</figure>"
            yield "</div>"


def to_markdown(document: Document) -> str:
    """The report without its charts, which a chat cannot show from Markdown."""
    return "\n\n".join(filter(None, ("\n".join(_markdown_block(block)) for block in document.blocks))) + "\n"


def _markdown_block(block: Block) -> Iterator[str]:
    match block:
        case Heading(level, text):
            # No list can start inside a heading, so "1." needs no escape there.
            yield "#" * level + " " + re.sub(r"^(\d)\\\.", r"\1.", _markdown(text))
        case Paragraph(text):
            yield _markdown(text)
        case Verdict(_, headline, lines):
            yield f"**{_markdown(headline)}**"
            yield from ("\n" + _markdown(line) for line in lines)
        case Bullets(items):
            yield from (f"- {_markdown(item)}" for item in items)
        case Table(_, header, rows):
            for number, row in enumerate([header, *rows]):
                yield "| " + " | ".join(_markdown(cell) for cell in row) + " |"
                if number == 0:
                    yield "|" + " --- |" * len(header)
