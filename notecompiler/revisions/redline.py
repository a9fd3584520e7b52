"""The new note with what changed marked in it.

It relies on how the note is written: every construct is one line, and a table has a row a line. Whole constructs
and whole rows are matched, so that whatever is added or removed, what is left is still balanced LaTeX.
"""

import re
from collections.abc import Callable, Iterator, Set
from difflib import SequenceMatcher

from notecompiler import glyphs
from notecompiler.note.latex import constructs
from notecompiler.paths import TEMPLATES

OLD_FIGURES = "old"
_NUMBER = re.compile(r"\\num\{[^{}]*\}|\\qty\{[^{}]*\}\{(?:[^{}]|\{[^{}]*\})*\}")
_TOKEN = re.compile(r"\\[a-zA-Z]+|\\.|.", re.DOTALL)
_MACRO = re.compile(r"(?<!\\)\\[a-zA-Z]+")
_FIGURE = re.compile(r"(\\nc(?:figure|picture))\{([^}]*)\}((?:\{[^}]*\})*?)\{(figures/[^}]*)\}\{(.*)\}")
_HEADING = re.compile(r"\\((?:sub)*section)\*?\{(.*?)\}(?:\\label\{[^}]*\})?")
_LABEL = re.compile(r"\\label\{([^}]*)\}|\\nccaption\{([^}]*)\}|\\nc(?:figure|picture)\{([^}]*)\}")
_INLINE = (
    *("\\num", "\\qty", "\\textbf", "\\textit", "\\emph", "\\ncverdict", "\\ref", "\\ncbreak"),
    *filter(None, glyphs.TEX.values()),
)
_MARKED = (
    "\\ncstep",
    "\\ncformula",
    "\\ncitem",
    "\\ncresult",
    "\\ncframe",
    "\\nccheck",
    "\\nctitle",
    "\\ncfigure",
    "\\ncpicture",
    "{\\raggedright",
)
_CELL = re.compile(r"(?<!\\)&")


def redline(old: str, new: str, changed_figures: Set[str]) -> str:
    """Removed figures are expected under `old/`. The look is the new note's, and the macros are brought here."""
    preamble, _, new_body = new.partition("\\begin{document}\n")
    old_body = old.partition("\\begin{document}\n")[2]
    labels = {
        f"tab-{table}" if table else f"fig-{figure}" if figure else plain
        for plain, table, figure in _LABEL.findall(new_body)
    }
    old_body = re.sub(r"\\(?:page)?ref\{([^}]*)\}", lambda found: found[0] if found[1] in labels else "×", old_body)
    lines = [r"\nclegend"]
    for before, after in _align(_blocks(old_body), _blocks(new_body), _identity):
        figure = _FIGURE.fullmatch(after or "")
        if figure and before is not None and figure[4] in changed_figures:
            lines.append(r"\ncflag{added}{Figure modifiée}")
        lines.append(_block(before, after))
    marks = (TEMPLATES / "redline.tex").read_text(encoding="utf-8")
    # Removed text may use a macro that a firm's preamble has since lost.
    lost = sorted(set(_MACRO.findall(old_body)) - set(_MACRO.findall(new_body)))
    stand_ins = "".join(f"\\providecommand{{{macro}}}{{}}" for macro in lost if not macro.startswith("\\end"))
    macros = ("" if constructs() in preamble else constructs()) + marks
    return f"{preamble}{macros}\\begin{{document}}\n{stand_ins}\n" + "\n".join(lines) + "\n"


def _blocks(body: str) -> list[str]:
    """Lines, but for those that open a group or an environment, which run on until it closes."""
    blocks: list[str] = []
    depth = 0
    for line in body.splitlines():
        blocks[len(blocks) - (depth > 0) :] = [f"{blocks[-1]}\n{line}" if depth > 0 else line]
        bare = re.sub(r"\\[^a-zA-Z]|%.*", "", line)
        depth = max(depth + bare.count("{") - bare.count("}") + bare.count("\\begin{") - bare.count("\\end{"), 0)
    return blocks


def _identity(block: str) -> str:
    """What stays the same when a construct's numbers change, or a table's or a figure's content."""
    if _is_table(block) or _FIGURE.fullmatch(block) or _HEADING.fullmatch(block):
        label = _LABEL.search(block)
        if label:
            return "".join(filter(None, label.groups())).removeprefix("tab-") + ("table" if _is_table(block) else "")
    return "table" if _is_table(block) else _NUMBER.sub("#", block)


def _align(old: list[str], new: list[str], identity: Callable[[str], str]) -> Iterator[tuple[str | None, str | None]]:
    """Pairs of like items; an item with no twin comes with None."""
    matcher = SequenceMatcher(None, list(map(identity, old)), list(map(identity, new)), autojunk=False)
    for tag, first, last, start, end in matcher.get_opcodes():
        if tag == "equal":
            yield from zip(old[first:last], new[start:end], strict=True)
            continue
        for before in old[first:last]:
            twin = next((at for at in range(start, min(end, start + 4)) if _alike(before, new[at])), None)
            if twin is not None:
                yield from ((None, item) for item in new[start:twin])
                start = twin + 1
            yield before, None if twin is None else new[twin]
        yield from ((None, item) for item in new[start:end])


def _is_table(block: str) -> bool:
    return block.startswith(("\\begin{nctable}", "\\begin{nclongtable}"))


def _is_text(block: str) -> bool:
    return bool(block) and "\n" not in block and (block[0] not in "\\{%" or block.startswith(_INLINE))


def _alike(old: str, new: str) -> bool:
    return _is_text(old) and _is_text(new) and SequenceMatcher(None, old.split(), new.split()).ratio() > 0.45


def _block(old: str | None, new: str | None) -> str:
    if old == new:
        return new or ""
    if old is None or new is None:
        return _whole(new, "added") if new is not None else _whole(old or "", "fail")
    if _is_table(new):
        return _table(old, new)
    if _is_text(new):
        return _words(old, new)
    if _NUMBER.sub("#", old) == _NUMBER.sub("#", new):
        return _numbers(old, new)
    if (figure := _FIGURE.fullmatch(new)) and (was := _FIGURE.fullmatch(old)) and figure[5] != was[5]:
        return f"{new}\n\\ncflag{{fail}}{{Ancienne légende~: {was[5]}}}"
    heading, before = _HEADING.fullmatch(new), _HEADING.fullmatch(old)
    return f"{new}\n\\ncflag{{fail}}{{Ancien titre~: {before[2]}}}" if heading and before else new


def _whole(block: str, colour: str) -> str:
    """A construct that only one revision has. A removed one takes no number, no label and no bookmark."""
    removed = colour == "fail"
    if _is_text(block):
        return _words(block, "") if removed else _words("", block)
    if _is_table(block):
        flag = f"\\ncflag{{{colour}}}{{Tableau {'supprimé' if removed else 'ajouté'}}}\n"
        block = (
            re.sub(
                r"\\nccaption\{[^}]*\}(\{.*\})|\\caption(\{.*\})\\label.*\n",
                lambda found: f"{found[1]}\\par" if found[1] else "",
                block,
            )
            if removed
            else block
        )
        return flag + _table(block, block, "removed" if removed else "added")
    if figure := _FIGURE.fullmatch(block):
        if not removed:
            return f"\\ncflag{{added}}{{Figure ajoutée}}\n{block}"
        picture = f"\\includegraphics[width=.6\\textwidth,height=45mm,keepaspectratio]{{{OLD_FIGURES}/{figure[4]}}}"
        return f"\\ncflag{{fail}}{{Figure supprimée~: {figure[5]}}}\n\\centerline{{{picture}}}"
    if heading := _HEADING.fullmatch(block):
        return f"\\nctitle{{{_words(heading[2], '')}}}" if removed else f"{block}\n\\ncflag{{added}}{{Partie ajoutée}}"
    if block.startswith(_MARKED):
        return f"\\ncmarked{{{colour}}}{{{_NUMBER.sub(lambda found: _mark(found[0], removed), block)}}}"
    return "" if removed else block


def _mark(text: str, removed: bool) -> str:
    if "\\ncbreak" in text or len(_NUMBER.sub("#", text)) > 120:  # too long for a box: colour alone marks it
        return f"{{\\color{{{'fail' if removed else 'added'}}}{text}}}"
    return f"\\{'ncdel' if removed else 'ncadd'}{{{text}}}"


def _numbers(old: str, new: str) -> str:
    """The same construct with other numbers."""
    before = iter(_NUMBER.findall(old))

    def marked(found: re.Match[str]) -> str:
        was = next(before)
        return was if was == found[0] else f"{{{_mark(was, True)}\\,{_mark(found[0], False)}}}"

    return _NUMBER.sub(marked, new)


def _split(text: str) -> list[str]:
    """At spaces outside braces and mathematics. Bold and italic runs are taken word by word."""
    words, depth, in_maths = [""], 0, False
    for token in _TOKEN.findall(text):
        depth += (token == "{") - (token == "}")
        in_maths ^= token == "$"
        words[-1:] = [words[-1], ""] if token == " " and not depth and not in_maths else [words[-1] + token]
    found = []
    for word in filter(None, words):
        style = re.fullmatch(r"(\\text(?:bf|it))\{([^{}]* [^{}]*)\}([^{}]*)", word)
        found += [f"{style[1]}{{{part}}}" for part in _split(style[2])] if style else [word]
        found[-1] += style[3] if style else ""
    return found


def _words(old: str, new: str) -> str:
    before, after, parts = _split(old), _split(new), []
    for tag, first, last, start, end in SequenceMatcher(None, before, after, autojunk=False).get_opcodes():
        if tag == "equal":
            parts += after[start:end]
        else:
            parts += [_mark(word, True) for word in before[first:last]] + [
                _mark(word, False) for word in after[start:end]
            ]
    return " ".join(parts)


def _rows(table: str) -> tuple[list[str], list[str], list[str]]:
    """What comes before the rows, the rows, and what follows them."""
    lines = table.split("\n")
    rows = [
        at for at, line in enumerate(lines) if line.endswith("\\\\") and not line.startswith(("\\nchead", "\\caption"))
    ]
    return lines[: rows[0]], [line[:-2] for line in lines[rows[0] : rows[-1] + 1]], lines[rows[-1] + 1 :]


def _cells(row: str) -> list[str]:
    return [cell.strip() for cell in _CELL.split(row)]


def _table(old: str, new: str, only: str = "") -> str:
    """Cells are matched by their column's heading, so that a column may come or go."""
    (old_head, old_rows, _), (head, new_rows, foot) = _rows(old), _rows(new)
    old_titles, titles = (
        _cells(next(line for line in lines if line.startswith("\\nchead"))[:-2]) for lines in (old_head, head)
    )
    if old_titles != titles:
        old_rows = [
            " & ".join(dict(zip(old_titles, _cells(row), strict=True)).get(title, "") for title in titles)
            for row in old_rows
        ]
    rows = []
    pairs = _align([] if only == "added" else old_rows, [] if only == "removed" else new_rows, _row_identity)
    for before, after in pairs:
        cells = zip(*(_cells(row) if row is not None else [""] * len(titles) for row in (before, after)), strict=True)
        rows.append(" & ".join(now if was == now else _words(was, now) for was, now in cells) + "\\\\")
    gone = [title for title in old_titles if title not in titles]
    flag = [f"\\ncflag{{fail}}{{Colonne supprimée~: {title}}}" for title in gone]
    return "\n".join([*flag, *head, *rows, *foot])


def _row_identity(row: str) -> str:
    """Its words, without its figures, its verdict or a stage's number."""
    return re.sub(r"\\ncverdict\{.*?\}\{.*?\}|(?:^|&) *\d+ *(?=&)", "", _NUMBER.sub("", row))
