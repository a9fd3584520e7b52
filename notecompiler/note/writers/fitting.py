"""Fitting a document to the page, for every writer: long equations are cut, and large tables are split.

This is done as the note is written. A frozen revision and a redline hold and compare the blocks as they were typed.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

from notecompiler.document import maths
from notecompiler.document.blocks import TEXT_WIDTH, Block, Document, Equation, Span, Table, Text, with_texts
from notecompiler.document.maths import Node
from notecompiler.note.writers import columns, equations, tables


@dataclass(frozen=True)
class _Room:
    """An equation over `whole` is cut into pieces of `piece`. Lengths are in widths of a digit."""

    whole: float
    piece: float


_DISPLAYED = _Room(whole=92, piece=70)
_IN_TEXT = _Room(whole=66, piece=30)
_IN_CELL = _Room(whole=30, piece=20)
_EQUALS = Node("sign", "=")
_NOTHING = Node("text")  # before an operator that starts a piece, which would else be spaced as a sign
_INDENT = Node("space", maths.SPACES["\\quad"])


def fitted(document: Document, text_width: float = TEXT_WIDTH) -> Document:
    """Return the document with blocks that all fit a page whose text is `text_width` mm wide."""
    chapters = (replace(one, blocks=tuple(fitted_blocks(one.blocks, text_width))) for one in document.chapters)
    return replace(document, chapters=tuple(chapters))


def fitted_blocks(blocks: Iterable[Block], text_width: float = TEXT_WIDTH) -> Iterator[Block]:
    """Yield each block as it is, or the several that stand for it."""
    share = text_width / TEXT_WIDTH
    for block in blocks:
        if isinstance(block, Equation):
            yield from _lines(block, _scaled(_DISPLAYED, share))
            continue
        block = _with_short_equations(block, _scaled(_IN_TEXT, share))
        if not isinstance(block, Table):
            yield block
            continue
        if not columns.fits(block, text_width):
            block = _with_short_equations(block, _scaled(_IN_CELL, share))
        assert isinstance(block, Table)
        yield from tables.split(block, text_width)


def _scaled(room: _Room, share: float) -> _Room:
    return _Room(room.whole * share, room.piece * share)


def _lines(equation: Equation, room: _Room) -> list[Equation]:
    """Cut a displayed equation into lines, unless each of its parts fits one, which the writers see to."""
    first, *others = (equations.items(maths.parse(part)) for part in equation.parts)
    sides = [(_EQUALS, *part) for part in others]
    symbol_length = equations.length(first)
    if symbol_length + max(map(equations.length, sides), default=0) <= room.whole:
        return [equation]
    sides[:1] = [(*first, *(sides[0] if sides else ()))]
    lines: list[Sequence[Node]] = []
    for side in sides:
        nodes = equations.opened(side, room.whole - 6)
        if lines and equations.length((*lines[-1], *nodes)) <= room.piece:
            lines[-1] = (*lines[-1], *nodes)
        else:
            lines += equations.pieces(nodes, room.piece)
    notations = _notations(lines, (_INDENT, _NOTHING))
    if notations is None:
        return [equation]
    # Neither the first line nor the last is left alone on a page.
    last = len(notations) - 1
    return [
        Equation((notation,), equation.leads if at == last else at in (0, last - 1), equation.mark)
        for at, notation in enumerate(notations)
    ]


def _notations(pieces: list[Sequence[Node]], lead: tuple[Node, ...]) -> list[str] | None:
    """Write the pieces, with `lead` before all but the first. None means that one is nested too deeply to be read."""
    rows = (Node("row", children=(*(lead if at else ()), *piece)) for at, piece in enumerate(pieces))
    notations = list(map(maths.notation_of, rows))
    try:
        for notation in notations:
            maths.parse(notation)
    except maths.BadMaths:
        return None
    return notations


def _with_short_equations(block: Block, room: _Room) -> Block:
    def cut(text: Text) -> Text:
        if not any(span.kind in ("maths", "footnote") for span in text):
            return text
        spans: list[Span] = []
        for span in text:
            spans += _spans(span, room) if span.kind == "maths" else [replace(span, note=cut(span.note))]
        return tuple(spans)

    return with_texts(block, cut)


def _spans(span: Span, room: _Room) -> list[Span]:
    """Cut an equation of a text into several, with spaces between them at which the line can break."""
    nodes = equations.items(maths.parse(span.text))
    if equations.length(nodes) <= room.whole:
        return [span]
    pieces = equations.pieces(equations.opened(nodes, room.whole), room.piece)
    spans = []
    for notation in _notations(pieces, (_NOTHING,)) or [span.text]:
        spans += [replace(span, text=notation), Span(" ")]
    return spans[:-1]
