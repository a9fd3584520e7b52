"""The `note` block: what the note is called, who issued it, and the engineer's own text and figures."""

import datetime
from typing import Annotated, Literal

from pydantic import Field

from notecompiler.project.fields import Model, Name, PictureFile, Text, Unit, Word

NotePlace = Literal[
    "cover",
    "purpose",
    "location",
    "standards",
    "guides",
    "geometry",
    "investigations",
    "ground_model",
    "seismic",
    "tests",
    "erosion",
    "synthesis",
    "perspectives",
    "study",
]
WallPlace = Literal[
    "geometry", "sequence", "introduction", "actions", "situations", "section", "pile", "anchorage", "conclusion"
]


class Prose(Model):
    """Paragraphs with bold, italics and lists: typed in place, or `{file: path}` for a Markdown file."""

    text: Text = ""
    """The paragraphs. With `file`, they are read from it."""
    file: Annotated[str, Word("text file")] | None = None
    """A Markdown file inside the project's folder."""


class Picture(Model):
    """A figure of the engineer's."""

    file: PictureFile
    """A PDF, PNG or JPEG file inside the project's folder."""
    caption: Text
    """The text under the figure."""
    width: Annotated[float, Unit("%", ge=10, le=100)] = 100.0
    """Its share of the text width."""


class NotePicture(Picture):
    """A figure of the engineer's, in the general chapters."""

    place: NotePlace
    """Where it goes."""


class WallPicture(Picture):
    """A figure of the engineer's, in a wall's own sections."""

    place: WallPlace
    """Where it goes."""


class Revision(Model):
    """One issue of the note."""

    index: Name
    """Its name: A, B, 1.0…"""
    date: datetime.date
    """The date of issue, day first or as 2024-07-18."""
    author: Text = ""
    """Who wrote it."""
    checkers: tuple[Text, ...] = ()
    """Who checked it."""
    comment: Text = ""
    """What it is issued for."""


class Note(Model):
    """The cover, the revisions and the engineer's own words."""

    title: Text
    """The project's name."""
    subtitle: Text = ""
    """The document's name."""
    reference: Text = ""
    """The job or document number, repeated on every page."""
    client: Text = ""
    """Whom the note is for."""
    company: Text = ""
    """Who issues it."""
    logo: PictureFile | None = None
    """A PDF, PNG or JPEG file for the cover."""
    colour: Annotated[str, Word("colour")] = "1F4E79"
    """The colour of headings and rules, as six hexadecimal digits."""
    datum: Text = ""
    """The name of the datum of levels, such as NGF."""
    revisions: tuple[Revision, ...] = ()
    """Oldest first; the last is the current one."""
    text: dict[NotePlace, Prose] = Field(default_factory=dict)
    """The engineer's text, by place."""
    figures: tuple[NotePicture, ...] = ()
    """The engineer's figures."""

    @property
    def revision(self) -> Revision | None:
        return self.revisions[-1] if self.revisions else None
