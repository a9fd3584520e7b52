"""The LaTeX of a note, read back into blocks for a redline.

Version 0.1.0 froze no document, and a firm's own chapters have none. Our constructs are read exactly; of any other
macro, only the text of its arguments is kept.
"""

import re
from collections.abc import Iterator
from dataclasses import replace

from notecompiler import glyphs
from notecompiler.document import maths
from notecompiler.document.blocks import (
    TEXT_WIDTH,
    VERDICTS,
    Block,
    Chapter,
    CheckTitle,
    Contents,
    Document,
    Equation,
    Figure,
    Frame,
    Heading,
    Item,
    Paragraph,
    Span,
    Table,
    Text,
    joined,
    plain,
)
from notecompiler.document.markdown import trimmed

_TOKEN = re.compile(r"\\[a-zA-Z]+\*?|\\.|\$(?:\\.|[^$\\])*\$|[{}]|[^\\${}]+|.", re.DOTALL)
_SIGNS = {
    code.removesuffix("{}"): char for char, code in glyphs.TEX.items() if code.startswith("\\") and char.isascii()
}
_SIGNS |= {r"\,": "\u202f", r"\quad": "\u2003", r"\ ": " ", r"\textminus": "−"}
_STYLES = {
    r"\textbf": "bold",
    r"\textit": "italic",
    r"\emph": "italic",
    r"\textsubscript": "sub",
    r"\textsuperscript": "super",
}
_UNPRINTED = {
    r"\label": 1,
    r"\color": 1,
    r"\vspace": 1,
    r"\vspace*": 1,
    r"\includegraphics": 1,
    r"\ncneed": 1,
    r"\rule": 2,
}
_UNPRINTED |= {r"\pdfbookmark": 2, r"\begin": 1, r"\end": 1, r"\hspace": 1, r"\thispagestyle": 1}
_LEVELS = {"section": 1, "subsection": 2, "subsubsection": 3}
_VERDICTS = {name.replace("_", ""): name for name in VERDICTS}
_TABLE = re.compile(r"\\begin\{(nc(?:long)?table)\}.*?\\end\{\1\}", re.DOTALL)


def document(source: str, like: Document) -> Document:
    """Without its cover."""
    body = source.partition("\\begin{document}\n")[2].partition("\\end{document}")[0]
    return replace(like, chapters=(Chapter("note", tuple(blocks(body.partition("\\clearpage\n")[2] or body))),))


def blocks(source: str) -> list[Block]:
    tables = iter([found[0] for found in _TABLE.finditer(source)])
    found: list[Block] = []
    sentences: list[str] = []
    for line in [*_TABLE.sub(r"\\nctable", re.sub(r"(?<!\\)%.*", "", source)).split("\n"), ""]:
        constructs = [_table(next(tables))] if line == r"\nctable" else list(_construct(line))
        if constructs or line.strip() in ("", r"\nclead"):
            paragraph = text(" ".join(sentences))
            found += [Paragraph(paragraph)] if paragraph else []
            found, sentences = [*found, *constructs], []
        elif r"\listof" not in line:
            sentences.append(line)
    return found


def _groups(source: str) -> list[str]:
    """What stands between each pair of outer braces."""
    groups, depth = list[str](), 0
    for token in re.findall(r"\\.|.", source, re.DOTALL):
        depth -= token == "}" and depth > 0
        if depth:
            groups[-1] += token
        elif token == "{":
            groups.append("")
        depth += token == "{"
    return groups


def _construct(line: str) -> Iterator[Block]:
    name = re.match(r"\\([a-z]+)(\*?)", line)
    if r"\@starttoc" in line:
        yield Contents()
    match name and name[1], _groups(line):
        case ("section" | "subsection" | "subsubsection") as level, [title, *label]:
            yield Heading(_LEVELS[level], text(title), "".join(label[:1]), numbered="*" not in line[: line.index("{")])
        case "nctitle", [title]:
            yield Heading(4, text(title))
        case "ncitem", [depth, mark, words] if depth.isdecimal():
            yield Item(int(depth), plain(text(mark)), text(words))
        case "ncformula" | "ncstep", parts if all(map(_is_readable, parts)):
            yield Equation(tuple(map(_notation, parts)))
        case "nccheck", [title, source]:
            yield CheckTitle(text(title), text(source))
        case "ncframe" | "ncresult", [colour, words, *aside]:
            yield Frame(_VERDICTS.get(colour, "not_checked"), text(words), text("".join(aside)))
        case "ncfigure", [label, width, height, path, caption]:
            yield Figure(f"fig-{label}", text(caption), path, float(width[:-2]), float(height[:-2]))
        case "ncpicture", [label, share, path, caption]:
            yield Figure(f"fig-{label}", text(caption), path, float(share) * TEXT_WIDTH, 75.0, "picture")


def _table(source: str) -> Table:
    caption = re.search(r"\\nccaption\{([^}]*)\}\{(.*)\}|\\caption\{(.*)\}\\label\{tab-([^}]*)\}", source)
    lines = [line[:-2] for line in source.split("\n") if line.endswith("\\\\") and not line.startswith(r"\caption")]
    header, *rows = (
        tuple(map(text, re.split(r"(?<!\\)&", line))) for at, line in enumerate(lines) if not at or line != lines[0]
    )
    kinds = "".join(re.findall(r"([LICR])\{[\d.]+mm\}", source)).lower().replace("i", "l")
    label, title = (caption[1] or caption[4], text(caption[2] or caption[3])) if caption else ("", ())
    return Table(
        f"tab-{label or ('revisions' if '[-5mm]' in source else 'untitled')}", title, kinds, header, tuple(rows)
    )


def _notation(source: str) -> str:
    source = re.sub(r"\\qty\{([^{}]*)\}\{([^{}]*)\}", "\\\\num{\\1\u00a0\\2}", source)
    return re.sub(r"\\num\{[^{}]*\}", lambda number: number[0].replace(r"\,", "\u202f").replace(r"\%", "%"), source)


def _is_readable(source: str) -> bool:
    try:
        maths.parse(_notation(source))
    except maths.BadMaths:
        return False
    return True


def text(source: str) -> Text:
    bare = re.sub(r"(\\(?:rule|includegraphics|pdfbookmark))\[[^\]]*\]", r"\1", source)
    return trimmed(joined(_spans(_TOKEN.findall(bare)[::-1])))


def _spans(tokens: list[str]) -> list[Span]:
    """Up to the end of the group. The tokens are taken from the end of the list."""

    def argument() -> list[Span]:
        return _spans(tokens) if tokens[-1:] == ["{"] and tokens.pop() else []

    spans: list[Span] = []
    while tokens and (token := tokens.pop()) != "}":
        if token == "{":
            spans += _spans(tokens)
        elif token in _STYLES:
            spans += [span.styled(_STYLES[token]) for span in argument()]
        elif token in (r"\num", r"\qty"):
            parts = [plain(tuple(argument())) for _ in range(1 + (token == r"\qty"))]
            spans.append(Span("\u00a0".join(parts), "number"))
        elif token in (r"\ref", r"\pageref"):
            spans.append(Span("", "reference", target=plain(tuple(argument()))))
        elif token == r"\ncverdict":
            colour = _VERDICTS.get(plain(tuple(argument())), "not_checked")
            spans += [span.styled(colour) for span in joined(argument())]
        elif token == r"\ncunit":
            spans += [Span(" "), *argument()]
        elif token[0] == "$" and _is_readable(token[1:-1]):
            spans.append(Span(_notation(token[1:-1]), "maths"))
        elif token[0] == "\\":
            spans += [Span(_SIGNS[token])] if token in _SIGNS else []
            for _ in range(_UNPRINTED.get(token, 0)):
                argument()
        else:
            spans.append(Span("".join(char for char in token.replace("~", "\u00a0") if char in glyphs.PRINTABLE)))
    return spans
