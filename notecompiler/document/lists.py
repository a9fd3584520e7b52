"""List items, as Markdown marks them and as Word copies them."""

import re
from dataclasses import dataclass, field

DEEPEST = 4
BULLET = "–"
_GAP = r"[ \t\u00a0]"
_WIDE_GAP = rf"(?= *[\t\u00a0]| {{2}}){_GAP}+"
_MARKS = (
    rf"(?P<bullet>[•·▪▫◦‣●○■□◆❖►➢➔✓✔\uf0b7\uf0a7\uf0d8\uf0fc\uf076\uf0e8]){_GAP}*",
    rf"(?P<symbol>[\uf020-\uf0ff§])\t{_GAP}*",
    rf"(?P<ring>o){_WIDE_GAP}",
    rf"(?P<dash>[-–—−*+→⇒]){_GAP}+",
    rf"(?P<number>\d{{1,3}}[.)]|\(\d{{1,2}}\)){_GAP}+",
    rf"(?P<outline>\d{{1,2}}(?:\.\d{{1,2}})+\.?)\t{_GAP}*(?=[^\W\d])",
    rf"(?P<roman>(?:i{{1,3}}|iv|vi{{0,3}}|ix)\.){_WIDE_GAP}",
    rf"(?P<letter>\(?[a-z]\)(?={_GAP})|[a-zA-Z][.)](?={_WIDE_GAP})){_GAP}+",
)
_ITEM = re.compile(rf"(?P<indent>{_GAP}*)(?:{'|'.join(_MARKS)})(?P<text>\S[^\t]*)\t*")


@dataclass(frozen=True)
class Marked:
    """`family` is what the items of one level share. `is_doubtful` marks a number that may just end a sentence."""

    indent: int
    family: str
    mark: str
    text: str
    is_doubtful: bool


def marked(line: str) -> Marked | None:
    found = _ITEM.fullmatch(line)
    if found is None:
        return None
    kind, typed = next((name, text) for name, text in list(found.groupdict().items())[1:] if text)
    is_bullet = kind in ("bullet", "symbol", "ring") or typed in "-—*"
    # A sign before a figure, as in "- 3,50 m", keeps the look that it was typed with.
    mark = typed if typed == "*" and found["text"][0].isdecimal() else BULLET if is_bullet else typed
    family = typed if kind in ("bullet", "symbol", "dash") else kind
    is_doubtful = kind == "number" and typed[:-1] != "1" and typed[-1] == "." and "\t" not in line
    return Marked(len(found["indent"].expandtabs(4)), family, mark, found["text"], is_doubtful)


@dataclass
class Nesting:
    """Markdown nests by indentation. Word's text has none, and each of its levels has its own kind of mark."""

    _open: list[tuple[int, str]] = field(default_factory=list)

    @property
    def depth(self) -> int:
        return min(len(self._open), DEEPEST)

    def enter(self, item: Marked, after_gap: bool) -> None:
        level = item.indent, item.family
        self._open = [other for other in self._open if other[0] <= item.indent]
        if level in self._open:
            del self._open[self._open.index(level) :]
        elif after_gap or item.family == "+":
            self._open = [other for other in self._open if other[0] < item.indent]
        self._open.append(level)

    def close(self) -> None:
        self._open = []
