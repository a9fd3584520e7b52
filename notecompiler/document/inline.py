"""The marks inside a line of Markdown.

They are stricter than CommonMark's, which would eat what engineers type: the stars of γ’*h and pl*, the underscores of
k_h, the backslashes of a path.
"""

import html
import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from urllib.parse import unquote

from notecompiler import glyphs
from notecompiler.document import maths
from notecompiler.document.blocks import Span, Text, joined, plain
from notecompiler.messages import Message, msg

LIVE_VALUE = re.compile(r"\{\{\s*([^{}\n]{1,300}?)\s*\}\}")
_ADDRESS = r"(?:https?://|mailto:)"
_TARGET = r"\( *<?(?P<{0}>(?:[^()<>\"]|\([^()]*\)){{1,500}}?)>?(?: +\"[^\"]*\")? *\)"
_LETTER = r"[^\W\d_]"
# Inside a word, stars are marks only round plain letters and figures, so that x**n + y**n and a*b*c stay as typed.
_INSIDE_WORD = rf"[^\W_]+(?=\*+(?![*\d(]))|{_LETTER}[\w ’',]{{0,200}}(?<! )(?=\*+(?![\w*(]))"
_NO_FACTOR_BEFORE = r"(?<![^\s(«\[↵])(?<![\d)] )(?<!\b[b-zA-Zα-ω] )"
_STARRED_SYMBOL = r"(?:pl|pf|qc)\w?\*"
_POWER = re.compile(r"\^\(?[-−]?\d|<sup>[-−]?\d|[²³⁴-⁹⁻]")
_POWER_IN_EQUATION = re.compile(r"[\s}]*[\^⁰¹²³⁴-⁹⁻]")
_MARKS = {
    "escaped": r"\\(?P<sign>[!-/:-@\[\]-`{-~])",
    "code": r"`(?P<typed>[^`]{1,500})`",
    "maths": r"\$\$(?P<displayed>[^$]{1,3000})\$\$|\$(?=\S)(?P<notation>[^$]{1,3000})(?<=\S)\$(?!\d)",
    "live": LIVE_VALUE.pattern,
    "picture": r"!\[(?P<caption>[^\]]{0,1000})\]"
    + _TARGET.format("file")
    + r"(?:\{ *width *= *(?P<width>\d{1,3}) *% *\})?",
    "footnote": r"\[\^(?P<name>[^\]\s]{1,40})\]|\^\[(?P<note>[^\]]{1,2000})\]",
    "link": r"\[(?P<label>[^\[\]]{1,1000})\](?:" + _TARGET.format("address") + r"|\[(?P<key>[^\]]{1,40})\])",
    "bare_link": rf"<(?P<enclosed>{_ADDRESS}[^\s<>]+)>|\bhttps?://[^\s<>]*[^\s<>.,;:!?)»*]",
    "line_break": rf"<br */?> *| *{glyphs.LINE_BREAK} *",
    "tagged": r"<(?P<tag>sub|sup|b|strong|i|em)>(?P<inside>.{1,2000}?)</(?P=tag)>",
    "script": r"(?<=\S)(?P<edge>[~^])(?P<script_text>[^\s~^]{1,30})(?P=edge)",
    "both": r"(?<![\w*])\*\*\*(?=[^\s*)])(?P<both_text>.{1,2000}?)\*\*\*(?!\*)",
    "bold": r"(?<![\w*)])\*\*(?=[^\s*)])(?P<bold_text>.{1,2000}?)\*\*(?!\*)",
    "italic": r"(?<![\w*)\]%°′])(?<![α-ω]['’])\*(?=[^\s*)])(?P<italic_text>(?:\*\*[^*]+\*\*|[pP]l\*|[^*]){1,2000}?)"
    r"(?<![\s(])(?<!\b[pP]l)\*(?![\w*(])",
    "bold_in_word": rf"(?<={_LETTER})(?P<stars>\*\*\*?)(?P<bold_letters>{_INSIDE_WORD})(?P=stars)(?!\*)",
    "italic_start": rf"{_NO_FACTOR_BEFORE}\*(?!{_STARRED_SYMBOL})(?P<first_letters>{_LETTER}+)\*(?=\w++(?!\*))",
    "italic_end": rf"(?<={_LETTER})\*(?!{_STARRED_SYMBOL})(?P<last_letters>[a-zà-ÿ]{{3,}})\*(?![^\s.,;:!?)»↵]| *[\d(])",
    "entity": r"&(?:#\d{1,6}|[a-zA-Z]{2,8});",
}
_MARK = re.compile(
    r"(?=[\\`${!\[^<h ↵~*&])(?:" + "|".join(f"(?P<{name}>{mark})" for name, mark in _MARKS.items()) + ")"
)
_TAGS = {"sub": "sub", "sup": "super", "b": "bold", "strong": "bold", "i": "italic", "em": "italic"}


@dataclass(frozen=True)
class Fault:
    """`fragment` is the text at fault, as it is typed on `line` or further on. Lines count from 0."""

    line: int
    fragment: str
    cause: Message
    remedy: Message
    is_error: bool = False


@dataclass(frozen=True)
class Picture:
    """One that the text asks for. `width` is a share of the text's."""

    file: str
    caption: Text
    width: float
    line: int
    fragment: str


@dataclass
class Inline:
    """Reads the lines of one text. `value` gives what stands for `{{ path }}`, or None where that is plain text."""

    value: Callable[[str], Text | None]
    footnotes: Mapping[str, str] = field(default_factory=dict)
    addresses: Mapping[str, str] = field(default_factory=dict)
    line: int = 0
    faults: list[Fault] = field(default_factory=list)
    pictures: list[Picture] = field(default_factory=list)  # met since they were last taken
    cited: set[str] = field(default_factory=set)

    def read(self, text: str) -> Text:
        return joined(self._spans(text))

    def _spans(self, text: str) -> Iterator[Span]:
        end = 0
        for found in _MARK.finditer(text):
            yield from self._plain(text[end : found.start()])
            yield from getattr(self, f"_{found.lastgroup}")(found)
            end = found.end()
        yield from self._plain(text[end:])

    def _plain(self, text: str) -> Text:
        text = glyphs.normalised(text.replace("\t", " "))
        for char in glyphs.unprintable(text):
            cause = msg("the note's font lacks the character {char}", char=glyphs.describe(char))
            self.faults.append(Fault(self.line, char, cause, msg("replace it"), is_error=True))
        return (Span(text),) if text else ()

    def _as_typed(self, found: re.Match[str], cause: Message, remedy: Message) -> Text:
        self.faults.append(
            Fault(self.line, found[0], msg("{cause}, so it is printed as it is typed", cause=cause), remedy)
        )
        return self._plain(found[0])

    def _styled(self, text: str, *styles: str) -> Text:
        return tuple(span.styled(*styles) for span in self.read(text))

    def _escaped(self, found: re.Match[str]) -> Text:
        return (Span(found["sign"]),)

    def _code(self, found: re.Match[str]) -> Text:
        return tuple(span.styled("code") for span in self._plain(found["typed"]))

    def _maths(self, found: re.Match[str]) -> Text:
        def in_maths(live: re.Match[str]) -> str:
            value = self.value(live[1])
            if value is None:
                return live[0]
            written = "".join(map(_notation, value))
            is_raised = _POWER_IN_EQUATION.match(live.string, live.end())
            return rf"\left({written}\right)" if is_raised and _has_unit_or_sign(value) else written

        notation = plain(self._plain(LIVE_VALUE.sub(in_maths, found["displayed"] or found["notation"]).strip()))
        try:
            maths.parse(notation)
        except maths.BadMaths as error:
            return self._as_typed(
                found,
                msg("the equation cannot be read: {error}", error=error),
                msg("see docs/writing.md; a dollar is \\$"),
            )
        return (Span(notation, "maths"),)

    def _live(self, found: re.Match[str]) -> Text:
        value = self.value(found[0][2:-2].strip())
        if value is None:
            return self._plain(found[0])
        is_raised = _POWER.match(found.string, found.end())
        return (Span("("), *value, Span(")")) if is_raised and _has_unit_or_sign(value) else value

    def _picture(self, found: re.Match[str]) -> Text:
        share = min(max(int(found["width"] or 100), 10), 100) / 100
        self.pictures.append(Picture(unquote(found["file"]), self.read(found["caption"]), share, self.line, found[0]))
        return ()

    def _footnote(self, found: re.Match[str]) -> Text:
        text = found["note"] or self.footnotes.get(found["name"])
        if text is None:
            return self._as_typed(
                found, msg("this footnote has no text"), msg("add a line '{found}: …'", found=found[0])
            )
        self.cited.add(found["name"])
        return (Span("", "footnote", note=without_footnotes(replace(self, footnotes={}).read(text))),)

    def _link(self, found: re.Match[str]) -> Text:
        address = found["address"] or self.addresses.get(found["key"], "")
        address = f"https://{address}" if address.startswith("www.") else address
        if re.match(_ADDRESS, address):
            return (Span(plain(self.read(found["label"])), "link", target=address),)
        if re.search(r"^#|\w\.[a-z]{2,4}$|^\w+:\S", address):
            return self._as_typed(
                found, msg("a link must lead to the web or to an e-mail address"), msg("start it with https://")
            )
        return Span("["), *self.read(found[0][1:])  # brackets that merely meet

    def _bare_link(self, found: re.Match[str]) -> Text:
        address = found["enclosed"] or found[0]
        return (Span(plain(self._plain(address)), "link", target=address),)

    def _line_break(self, found: re.Match[str]) -> Text:
        return (Span("", "break"),)

    def _tagged(self, found: re.Match[str]) -> Text:
        return self._styled(found["inside"], _TAGS[found["tag"]])

    def _script(self, found: re.Match[str]) -> Text:
        return self._styled(found["script_text"], "sub" if found["edge"] == "~" else "super")

    def _both(self, found: re.Match[str]) -> Text:
        return self._styled(found["both_text"], "bold", "italic")

    def _bold(self, found: re.Match[str]) -> Text:
        return self._styled(found["bold_text"], "bold")

    def _italic(self, found: re.Match[str]) -> Text:
        return self._styled(found["italic_text"], "italic")

    def _bold_in_word(self, found: re.Match[str]) -> Text:
        styles = ("bold",) if found["stars"] == "**" else ("bold", "italic")
        return self._styled(found["bold_letters"], *styles)

    def _italic_start(self, found: re.Match[str]) -> Text:
        return self._styled(found["first_letters"], "italic")

    def _italic_end(self, found: re.Match[str]) -> Text:
        is_in_product = re.search(r"\*\S*$", found.string[max(found.start() - 40, 0) : found.start()])
        return self._plain(found[0]) if is_in_product else self._styled(found["last_letters"], "italic")

    def _entity(self, found: re.Match[str]) -> Text:
        char = html.unescape(found[0])
        return (Span(char if char in glyphs.PRINTABLE else found[0]),)


def _has_unit_or_sign(value: Text) -> bool:
    """Whether a live value needs brackets under a power: 2,8 m² is not (2,8 m)², nor is −3² (−3)²."""
    return any(span.kind == "number" and not re.fullmatch(r"[\d\s,.]+", span.text) for span in value)


def _notation(span: Span) -> str:
    if span.kind == "maths":
        return span.text
    return f"\\{'num' if span.kind == 'number' else 'text'}{{{maths.quoted(span.text)}}}"


def without_footnotes(text: Text) -> Text:
    """For a title or a caption, which the contents repeat: a footnote goes between brackets."""
    spans: list[Span] = []
    for span in text:
        spans += [Span(" ("), *span.note, Span(")")] if span.kind == "footnote" else [span]
    return tuple(Span(" ") if span.kind == "break" else span for span in spans)
