"""A document numbers its own headings, figures and tables, and fills in its references."""

from collections import Counter
from dataclasses import replace

from notecompiler.document.blocks import (
    Block,
    Chapter,
    Document,
    Figure,
    Heading,
    Item,
    Paragraph,
    Table,
    Text,
    with_texts,
)


def numbered(document: Document) -> Document:
    counter = _Counter()
    chapters = [
        replace(chapter, blocks=tuple(counter.count(block, chapter) for block in chapter.blocks))
        for chapter in document.chapters
    ]

    def filled(text: Text) -> Text:
        return tuple(
            replace(span, text=counter.numbers[span.target]) if span.kind == "reference" else span for span in text
        )

    def resolved(block: Block) -> Block:
        refers = isinstance(block, Paragraph | Item) and any(span.kind == "reference" for span in block.text)
        return with_texts(block, filled) if refers else block

    return replace(document, chapters=tuple(replace(one, blocks=tuple(map(resolved, one.blocks))) for one in chapters))


class _Counter:
    def __init__(self) -> None:
        self.numbers: dict[str, str] = {}
        self._counts: Counter[str] = Counter()
        self._sections: list[str] = []

    def count(self, block: Block, chapter: Chapter) -> Block:
        if isinstance(block, Heading) and block.numbered and block.level < 4:
            number = self._section(block.level, chapter.is_annex)
        elif isinstance(block, Table | Figure) and block.caption:
            number = str(self._next(type(block).__name__))
        else:
            return block
        self.numbers[block.id] = number
        return replace(block, number=number)

    def _next(self, name: str) -> int:
        self._counts[name] += 1
        return self._counts[name]

    def _section(self, level: int, is_annex: bool) -> str:
        above = [*self._sections, "0", "0"][: level - 1]
        count = self._next(".".join(above) or ("annex" if is_annex else "chapter"))
        self._sections = [*above, chr(ord("A") + count - 1) if is_annex and level == 1 else str(count)]
        return ".".join(self._sections)
