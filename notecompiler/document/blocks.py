"""The types of a document. Sizes are in mm, and equations are in the notation of `maths`."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from typing import Literal

TEXT_WIDTH, TEXT_HEIGHT = 170.0, 248.0
COLOURS = {"pass": "1B6E3C", "reserved": "9A5B00", "not_checked": "555555", "fail": "B3261E"}
VERDICTS = frozenset(COLOURS)
COLOURS |= {"added": "0B57D0", "removed": "B3261E"}
Mark = Literal["", "added", "removed"]  # in a redline


@dataclass(frozen=True)
class Span:
    """A run of text. `styles` are among bold, italic, sub, super, code, the verdicts, and the marks of a redline.

    `target` is a link's address, or the id that a reference points to. A footnote's text is its `note`.
    """

    text: str
    kind: Literal["text", "number", "maths", "reference", "link", "footnote", "break"] = "text"
    styles: tuple[str, ...] = ()
    target: str = ""
    note: tuple["Span", ...] = ()

    def styled(self, *styles: str) -> "Span":
        return replace(self, styles=tuple(sorted({*self.styles, *styles})))


Text = tuple[Span, ...]


@dataclass(frozen=True)
class Heading:
    """Levels 1 to 3 are in the contents unless they are not `numbered`; level 4 is a small title."""

    level: int
    text: Text
    id: str = ""
    numbered: bool = True
    number: str = ""


@dataclass(frozen=True)
class Paragraph:
    text: Text
    leads: bool = False  # it stays on the page of what follows


@dataclass(frozen=True)
class Item:
    """Of a list. One with no `mark` goes on from the item above."""

    depth: int
    mark: str
    text: Text


@dataclass(frozen=True)
class Table:
    """`alignments` has l, c or r for each column. One with no caption has no number."""

    id: str
    caption: Text
    alignments: str
    header: tuple[Text, ...]
    rows: tuple[tuple[Text, ...], ...]
    number: str = ""
    is_signed: bool = False  # its rows leave room for signatures


@dataclass(frozen=True)
class Figure:
    """A `drawing` is the program's, at its true size; a `picture` is the engineer's; a `page` is one of an annex."""

    id: str
    caption: Text
    path: str
    width: float
    height: float
    kind: Literal["drawing", "picture", "page"] = "drawing"
    number: str = ""


@dataclass(frozen=True)
class Equation:
    """A formula alone; or a worked line, as its symbol, its formula, the same in numbers, and its result."""

    parts: tuple[str, ...]
    leads: bool = False
    mark: Mark = ""


@dataclass(frozen=True)
class CheckTitle:
    text: Text
    source: Text


@dataclass(frozen=True)
class Frame:
    """A statement in a verdict's colour. For a check's result, `aside` is its utilisation and its verdict."""

    verdict: str
    text: Text
    aside: Text = ()


@dataclass(frozen=True)
class Cover:
    title: str
    subtitle: str
    company: str
    fields: tuple[tuple[str, str], ...]
    logo: Figure | None = None
    warning: Frame | None = None


@dataclass(frozen=True)
class Contents:
    """With the lists of figures and tables."""


Block = Heading | Paragraph | Item | Table | Figure | Equation | CheckTitle | Frame | Cover | Contents


@dataclass(frozen=True)
class Chapter:
    """`latex` is a firm's own, which stands for the blocks in the LaTeX note."""

    name: str
    blocks: tuple[Block, ...]
    is_annex: bool = False
    latex: str = ""


@dataclass(frozen=True)
class Document:
    """`words` are those that a writer adds itself, such as "Figure". `stamp` is printed on every page."""

    title: str
    author: str
    colour: str
    header: tuple[str, str]
    footer: str
    words: dict[str, str]
    chapters: tuple[Chapter, ...]
    stamp: str = ""

    @property
    def blocks(self) -> Iterator[Block]:
        return (block for chapter in self.chapters for block in chapter.blocks)


def plain(text: Text) -> str:
    return "".join(" " if span.kind == "break" else span.text for span in text)


def joined(spans: Iterable[Span]) -> Text:
    """With each run of plain text in one style as one span."""
    text: list[Span] = []
    for span in spans:
        last = text[-1] if text else None
        if last and span.kind == last.kind == "text" and span.styles == last.styles and not span.target + last.target:
            text[-1] = Span(last.text + span.text, styles=span.styles)
        else:
            text.append(span)
    return tuple(text)


def with_texts(block: Block, change: Callable[[Text], Text]) -> Block:
    """The block with each of its texts changed."""
    match block:
        case Heading() | Paragraph() | Item():
            return replace(block, text=change(block.text))
        case Table():
            header, *rows = (tuple(map(change, row)) for row in (block.header, *block.rows))
            return replace(block, caption=change(block.caption), header=header, rows=tuple(rows))
        case Figure():
            return replace(block, caption=change(block.caption))
        case CheckTitle():
            return CheckTitle(change(block.text), change(block.source))
        case Frame():
            return Frame(block.verdict, change(block.text), change(block.aside))
    return block
