"""The new note with what changed marked in it: two documents in, and a third out."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence, Set
from dataclasses import dataclass, replace
from difflib import SequenceMatcher
from typing import TypeVar

from notecompiler.document.blocks import (
    VERDICTS,
    Block,
    Chapter,
    CheckTitle,
    Contents,
    Cover,
    Document,
    Equation,
    Figure,
    Frame,
    Heading,
    Item,
    Mark,
    Paragraph,
    Span,
    Table,
    Text,
    joined,
    plain,
    with_texts,
)
from notecompiler.document.numbering import numbered
from notecompiler.note.words import unbreakable
from notecompiler.note.writers import latex_text
from notecompiler.revisions import latex_reader

OLD_FIGURES = "old"
_NUMBER = re.compile(r"\\num\{[^{}]*\}")
_LIKENESS = 0.45  # of the words of two paragraphs that are one and the same, edited
Twin = TypeVar("Twin")
Row = tuple[Text, ...]


def redline(old: Document, new: Document, changed_figures: Set[str], words: Mapping[str, str]) -> Document:
    """Removed figures are expected under `old/`."""
    marker = _Marker(words, changed_figures)
    before, after = (
        [(chapter, block) for chapter in document.chapters for block in _blocks(chapter)] for document in (old, new)
    )
    covers = [chapter for chapter in new.chapters if _is_cover(chapter)]
    chapters = [Chapter("legend", tuple(marker.legend(old, new)))]
    pairs = _align(before, after, lambda item: _identity(item[1]), lambda one, other: _alike(one[1], other[1]))
    for was, now in pairs:
        if now and now[0].name != chapters[-1].name:
            chapters.append(Chapter(now[0].name, (), now[0].is_annex))
        marked = marker.block(was and was[1], now and now[1])
        chapters[-1] = replace(chapters[-1], blocks=(*chapters[-1].blocks, *marked))
    return numbered(_without_lost_references(replace(new, chapters=(*covers, *chapters))))


def _is_cover(chapter: Chapter) -> bool:
    return chapter.name == "cover"


def _blocks(chapter: Chapter) -> Sequence[Block]:
    """As they are printed: a firm's own LaTeX stands for the program's chapter."""
    return () if _is_cover(chapter) else latex_reader.blocks(chapter.latex) if chapter.latex else chapter.blocks


def _without_lost_references(document: Document) -> Document:
    known = {block.id for block in document.blocks if isinstance(block, Heading) and block.numbered}
    known |= {block.id for block in document.blocks if isinstance(block, Table | Figure) and block.caption}

    def kept(text: Text) -> Text:
        return tuple(
            Span(span.text or "×", styles=span.styles)
            if span.kind == "reference" and span.target not in known
            else span
            for span in text
        )

    chapters = (
        replace(one, blocks=tuple(with_texts(block, kept) for block in one.blocks)) for one in document.chapters
    )
    return replace(document, chapters=tuple(chapters))


def _wording(text: Text) -> str:
    """Without its figures, its verdicts and its references."""
    kept = (
        span for span in text if span.kind not in ("number", "reference") and not VERDICTS.intersection(span.styles)
    )
    bare = (replace(span, text=_NUMBER.sub("0", span.text)) if span.kind == "maths" else span for span in kept)
    return re.sub(r"[\s\d]", "", "".join(map(_key, bare)))


def _identity(block: Block) -> str:
    """What stays the same when a block's numbers change, or a table's or a figure's content."""
    match block:
        case Table() | Figure():
            return block.id or "table"
        case Heading():
            return block.id if block.id and block.numbered else f"{block.level}{_wording(block.text)}"
        case Equation():
            return "=".join(latex_text.equation(_NUMBER.sub("0", part)) for part in block.parts[:2])
        case Paragraph() | Item() | CheckTitle() | Frame():
            return type(block).__name__ + _wording(block.text)
    return type(block).__name__


def _alike(old: Block, new: Block) -> bool:
    if type(old) is not type(new) or not isinstance(old, Paragraph | Item | Frame | Heading | CheckTitle):
        return False
    assert isinstance(new, Paragraph | Item | Frame | Heading | CheckTitle)
    if isinstance(old, Heading) and isinstance(new, Heading) and old.level != new.level:
        return False
    return SequenceMatcher(None, plain(old.text).split(), plain(new.text).split()).ratio() > _LIKENESS


def _align(
    old: Sequence[Twin], new: Sequence[Twin], identity: Callable[[Twin], str], alike: Callable[[Twin, Twin], bool]
) -> Iterator[tuple[Twin | None, Twin | None]]:
    """Pairs of like items; an item with no twin comes with None."""
    matcher = SequenceMatcher(None, list(map(identity, old)), list(map(identity, new)), autojunk=False)
    for tag, first, last, start, end in matcher.get_opcodes():
        if tag == "equal":
            yield from zip(old[first:last], new[start:end], strict=True)
            continue
        for before in old[first:last]:
            twin = next((at for at in range(start, min(end, start + 4)) if alike(before, new[at])), None)
            if twin is not None:
                yield from ((None, item) for item in new[start:twin])
                start = twin + 1
            yield before, None if twin is None else new[twin]
        yield from ((None, item) for item in new[start:end])


def _marked(text: Text, mark: Mark) -> Text:
    return tuple(replace(span, note=_marked(span.note, mark)).styled(mark) for span in text)


def _tokens(text: Text) -> list[Span]:
    """Words and spaces. A number, an equation and a verdict stay whole."""
    tokens = []
    for span in text:
        is_words = span.kind == "text" and not VERDICTS.intersection(span.styles)
        tokens += (
            [replace(span, text=part) for part in re.findall(r"[^\W_]+(?:[,.\u00a0\u202f]\d+)*|\s+|.", span.text)]
            if is_words
            else [span]
        )
    return tokens


def _key(span: Span) -> str:
    """The same for what prints the same."""
    if span.kind == "maths":
        return latex_text.equation(span.text)
    return (
        span.target
        if span.kind == "reference"
        else plain(span.note) or re.sub(r"\s+", " ", span.text).replace("'", "’")
    )


def changed_text(old: Text, new: Text) -> Text:
    if old == new:
        return new
    before, after, spans = _tokens(old), _tokens(new), list[Span]()
    if _key_of(old) == _key_of(new):
        return new
    matcher = SequenceMatcher(lambda key: key == " ", list(map(_key, before)), list(map(_key, after)), autojunk=False)
    for tag, first, last, start, end in matcher.get_opcodes():
        gone, come = tuple(before[first:last]), tuple(after[start:end])
        spans += (
            come
            if tag == "equal"
            else (*_marked(gone, "removed"), *[Span(" ")] * (tag == "replace"), *_marked(come, "added"))
        )
    return joined(spans)


def _changed_equation(old: Equation, new: Equation) -> Sequence[Equation]:
    parts = []
    for was, now in zip(old.parts, new.parts, strict=True):
        numbers = _NUMBER.findall(was)
        if len(numbers) != len(_NUMBER.findall(now)):
            return replace(old, mark="removed"), replace(new, mark="added")
        parts.append(_changed_numbers(numbers, now))
    return (replace(new, parts=tuple(parts)),)


def _changed_numbers(before: list[str], notation: str) -> str:
    def marked(found: re.Match[str]) -> str:
        was = before.pop(0)
        return was if was == found[0] else rf"{{\removed{{{was}}}\,\added{{{found[0]}}}}}"

    return _NUMBER.sub(marked, notation)


@dataclass(frozen=True)
class _Marker:
    words: Mapping[str, str]
    changed_figures: Set[str]

    def legend(self, old: Document, new: Document) -> Iterator[Block]:
        """With what changed on the cover, which is printed as it now is."""
        removed, added = (Span(self.words[mark], styles=(mark,)) for mark in ("removed", "added"))
        yield Paragraph(
            (
                Span(unbreakable(self.words["legend"]) + " "),
                removed,
                Span(", "),
                added,
                Span(f". {self.words['warning']}"),
            )
        )
        before, after = (
            [one for chapter in document.chapters if _is_cover(chapter) for one in _cover_lines(chapter)]
            for document in (old, new)
        )
        for was, now in _align(before, after, _identity, _alike) if before else ():
            yield from self.block(was, now) if was != now else ()

    def _flag(self, name: str, mark: Mark, detail: Text = ()) -> Paragraph:
        text = (Span(f"[{self.words[name]}]", styles=("bold",)), *([Span(" ")] if detail else []), *detail)
        return Paragraph(_marked(text, mark), leads=True)

    def block(self, old: Block | None, new: Block | None) -> Sequence[Block]:
        if old is None or new is None:
            return self._whole(new, "added") if new else self._whole(old, "removed") if old else ()
        match old, new:
            case Table(), Table():
                return self._table(old, new)
            case Figure(), Figure():
                flag = [self._flag("figure_changed", "added")] if new.path in self.changed_figures else []
                return *flag, replace(new, caption=changed_text(old.caption, new.caption))
            case Equation(), Equation() if len(old.parts) == len(new.parts):
                return _changed_equation(old, new)
            case CheckTitle(), CheckTitle():
                return (CheckTitle(changed_text(old.text, new.text), changed_text(old.source, new.source)),)
            case Frame(), Frame():
                return (Frame(new.verdict, changed_text(old.text, new.text), changed_text(old.aside, new.aside)),)
        if isinstance(old, Heading | Paragraph | Item) and isinstance(new, Heading | Paragraph | Item):
            return (replace(new, text=changed_text(old.text, new.text)),)
        return (new,)

    def _whole(self, block: Block, mark: Mark) -> Sequence[Block]:
        """A block that only one revision has. A removed one takes no number."""
        marked = with_texts(block, lambda text: _marked(text, mark))
        match marked:
            case Equation():
                return (replace(marked, mark=mark),)
            case Contents() | Cover():
                return (marked,) if mark == "added" else ()
            case Heading() if mark == "removed":
                return (Heading(4, marked.text),)
            case Table() | Figure() if mark == "added":
                return self._flag(f"{type(marked).__name__.lower()}_added", mark), marked
            case Table():
                return self._flag("table_removed", mark, marked.caption), replace(marked, id="", caption=(), number="")
            case Figure():
                scale = min(0.6, 45 / marked.height)
                small = Figure(
                    "",
                    (),
                    f"{OLD_FIGURES}/{marked.path}",
                    round(scale * marked.width, 1),
                    round(scale * marked.height, 1),
                    "picture",
                )
                return self._flag("figure_removed", mark, marked.caption), small
        return (marked,)

    def _table(self, old: Table, new: Table) -> Sequence[Block]:
        """Cells are matched by their column's heading, so that a column may come or go."""
        old_titles, titles = (list(map(_key_of, table.header)) for table in (old, new))
        old_rows, gone = old.rows, []
        if len(old_titles) != len(titles):
            old_rows = tuple(
                tuple(dict(zip(old_titles, row, strict=True)).get(title, ()) for title in titles) for row in old.rows
            )
            gone = [
                self._flag("column_removed", "removed", text)
                for text, title in zip(old.header, old_titles, strict=True)
                if title not in titles
            ]
        header = new.header if len(old_titles) != len(titles) else tuple(map(changed_text, old.header, new.header))
        blank: Row = ((),) * len(titles)
        pairs = _align(
            old_rows,
            new.rows,
            lambda row: "|".join(map(_wording, row)),
            lambda one, other: _key_of(one[0]) == _key_of(other[0]),
        )
        rows = tuple(tuple(map(changed_text, was or blank, now or blank)) for was, now in pairs)
        return *gone, replace(new, caption=changed_text(old.caption, new.caption), header=header, rows=rows)


def _key_of(text: Text) -> str:
    return "".join(map(_key, _tokens(text)))


def _cover_lines(chapter: Chapter) -> Iterator[Block]:
    for block in chapter.blocks:
        if isinstance(block, Cover):
            lines = (
                block.company,
                block.title,
                block.subtitle,
                *(f"{label}\u00a0: {value}" for label, value in block.fields),
            )
            yield from (Paragraph((Span(line),)) for line in lines if line)
        elif isinstance(block, Paragraph | Item):
            yield block
