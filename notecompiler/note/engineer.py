"""The engineer's own texts, pictures and annexes, as blocks."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from pathlib import Path

from notecompiler.document import markdown
from notecompiler.document.blocks import TEXT_HEIGHT, TEXT_WIDTH, Block, Figure, Heading, Paragraph, Span, Table, Text
from notecompiler.document.inline import Picture
from notecompiler.note.names import Names
from notecompiler.paths import slug
from notecompiler.project import pictures
from notecompiler.project.note import Annex, Chapter, Note, Prose
from notecompiler.project.root import Project
from notecompiler.project.texts import picture_names
from notecompiler.project.walls import Wall

_TALLEST_PICTURE = 0.42 * TEXT_HEIGHT
_TALLEST_PAGE = TEXT_HEIGHT - 22  # it leaves room for the annex's title
LOGO = 60.0, 24.0


@dataclass(frozen=True)
class Attached:
    """A picture to be made fit to print."""

    source: Path
    page: int = 0
    turned: bool = False


@dataclass
class Engineer:
    """`attached` gathers the pictures that are used, by their path beside the note."""

    project: Project
    names: Names
    attached: dict[str, Attached] = field(default_factory=dict)

    def place(self, owner: Note | Wall, place: str, prefix: str = "note") -> list[Block]:
        """The text and the figures of one of the named places. Its headings are small titles."""
        prose = dict[str, Prose](owner.text.items()).get(place)
        blocks = self.prose(prose, slug(prefix, place)) if prose else []
        typed = (figure for figure in owner.figures if figure.place == place)
        for number, figure in enumerate(typed, start=1):
            caption = (Span(self.names.line(figure.caption)),)
            blocks.append(
                self.picture(figure.file, slug(prefix, "picture", place, number), caption, figure.width / 100)
            )
        return blocks

    def prose(self, prose: Prose, name: str, with_sections: bool = False) -> list[Block]:
        def value(path: str) -> Text | None:
            span = self.names.live(path)
            return (span,) if span else None

        read = markdown.read(prose.text, value).blocks
        levels, above, blocks = sorted({one.level for one in read if isinstance(one, Heading)}), 1, list[Block]()
        for block in read:
            if isinstance(block, Heading):
                above = min(2 + levels.index(block.level), above + 1, 4) if with_sections else 4
                blocks.append(replace(block, level=above))
            elif isinstance(block, Table):
                blocks.append(replace(block, id=f"tab-{name}_{1 + sum(isinstance(one, Table) for one in blocks)}"))
            elif isinstance(block, Picture):
                blocks += self._picture_of_text(
                    block, prose, f"{name}_{1 + sum(isinstance(one, Figure) for one in blocks)}"
                )
            else:
                blocks.append(block)
        return blocks

    def _picture_of_text(self, picture: Picture, prose: Prose, name: str) -> Iterator[Block]:
        file = next(
            (one for one in picture_names(prose.file, picture.file) if one in self.project.source.pictures), None
        )
        if file:
            yield self.picture(file, name, picture.caption, picture.width)
        elif picture.caption:
            yield Paragraph(picture.caption)

    def picture(self, file: str, name: str, caption: Text, share: float) -> Figure:
        size = _fitted(pictures.sizes(self.project.source.files[file])[0], (share * TEXT_WIDTH, _TALLEST_PICTURE))
        return Figure(f"fig-{name}", caption, self.attach(file), *size, kind="picture")

    def logo(self) -> Figure | None:
        file = self.project.note.logo
        if file is None:
            return None
        return Figure(
            "logo", (), self.attach(file), *_fitted(pictures.sizes(self.project.source.files[file])[0], LOGO), "picture"
        )

    def attach(self, file: str, page: int | None = None, turned: bool = False) -> str:
        """Under a name that every typesetter can take."""
        source = self.project.source.files[file]
        name = slug("picture", file) if page is None else slug("page", file, page + 1)
        path = f"figures/{name}{pictures.suffix(source)}"
        self.attached[path] = Attached(source, page or 0, turned)
        return path

    def chapter(self, chapter: Chapter | Annex, title: str, name: str) -> tuple[Block, ...]:
        heading = Heading(1, (Span(title),), f"sec-{name}")
        if chapter.file in self.project.source.pictures:
            return heading, *self._pages(chapter.file or "", name)
        first, _, rest = chapter.text.lstrip().partition("\n")
        repeats_title = first.startswith("#") and first.strip("# ").casefold() == chapter.title.strip().casefold()
        return heading, *self.prose(chapter.model_copy(update={"text": rest}) if repeats_title else chapter, name, True)

    def _pages(self, file: str, name: str) -> Iterator[Figure]:
        """A page that lies on its side is turned, to print larger."""
        source = self.project.source.files[file]
        for page, (width, height) in enumerate(pictures.sizes(source)):
            turned = width > height and pictures.suffix(source) == ".pdf"
            size = _fitted((height, width) if turned else (width, height), (TEXT_WIDTH, _TALLEST_PAGE))
            yield Figure(f"fig-{name}_{page + 1}", (), self.attach(file, page, turned), *size, kind="page")


def _fitted(size: tuple[float, float], room: tuple[float, float]) -> tuple[float, float]:
    scale = min(room[0] / size[0], room[1] / size[1])
    return max(round(scale * size[0], 1), 0.1), max(round(scale * size[1], 1), 0.1)
