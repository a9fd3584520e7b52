"""Equations as Word's own, which its users can edit."""

from xml.sax.saxutils import escape

from notecompiler.document import maths
from notecompiler.document.maths import EMPTY, Node
from notecompiler.note.writers.columns import maths_length

_EQUALS = Node("sign", "=")
_FONT = '<w:rPr><w:rFonts w:ascii="Cambria Math" w:hAnsi="Cambria Math"/></w:rPr>'
_STYLES = {"letter": "", "sign": "", "italic": '<m:rPr><m:sty m:val="i"/></m:rPr>'}
_STYLES |= {"bold": '<m:rPr><m:sty m:val="b"/></m:rPr>', "function": '<m:rPr><m:sty m:val="p"/></m:rPr>'}
_AS_TEXT = "<m:rPr><m:nor/></m:rPr>"


def inline(notation: str) -> str:
    return f"<m:oMath>{_xml(maths.parse(notation))}</m:oMath>"


def displayed(parts: tuple[str, ...], room: float) -> list[str]:
    """A line for each paragraph. `room` is in widths of a digit: a longer line is cut before a sign."""
    lines: list[list[Node]] = [[]]
    for number, part in enumerate(map(maths.parse, parts)):
        nodes = [*([_EQUALS] if number else []), *(part.children if part.kind == "row" else (part,))]
        for piece in [nodes] if sum(map(maths_length, nodes)) < room - 8 else _terms(nodes):
            if len(lines[-1]) > 1 and sum(map(maths_length, (*lines[-1], *piece))) > room:
                lines.append([])
            lines[-1] += piece
    left = '<m:oMathParaPr><m:jc m:val="left"/></m:oMathParaPr>'
    return [
        f"<m:oMathPara>{left}<m:oMath>{_xml(Node('row', children=tuple(line)))}</m:oMath></m:oMathPara>"
        for line in lines
    ]


def _terms(nodes: list[Node]) -> list[list[Node]]:
    terms: list[list[Node]] = [[]]
    for node in nodes:
        if terms[-1] and node.kind in ("sign", "space") and node.text[0] in "+−×≤\u2003":
            terms.append([])
        terms[-1].append(node)
    return terms


def _run(text: str, style: str) -> str:
    return f'<m:r>{style}{_FONT}<m:t xml:space="preserve">{escape(text)}</m:t></m:r>'


def _xml(node: Node) -> str:
    parts = [_xml(child) for child in node.children]
    match node.kind:
        case "row":
            return _row(node.children, parts)
        case "fraction":
            return f"<m:f><m:num>{parts[0]}</m:num><m:den>{parts[1]}</m:den></m:f>"
        case "root":
            hidden = '<m:radPr><m:degHide m:val="1"/></m:radPr>' * (node.children[1] == EMPTY)
            return f"<m:rad>{hidden}<m:deg>{parts[1]}</m:deg><m:e>{parts[0]}</m:e></m:rad>"
        case "scripts":
            return _scripts(node, *parts)
        case "fence":
            left, right = (bracket.replace(".", "") for bracket in node.text)
            return (
                f'<m:d><m:dPr><m:begChr m:val="{left}"/><m:endChr m:val="{right}"/></m:dPr><m:e>{parts[0]}</m:e></m:d>'
            )
        case "accent":
            return f'<m:acc><m:accPr><m:chr m:val="{maths.ACCENTS[node.text]}"/></m:accPr><m:e>{parts[0]}</m:e></m:acc>'
        case "mark":
            return parts[0]
    is_operator = node.kind == "sign" and node.text in "+−=<>≤≥×⋅±"
    return _run(node.text, _AS_TEXT if node.kind == "sign" and not is_operator else _STYLES.get(node.kind, _AS_TEXT))


def _row(nodes: tuple[Node, ...], parts: list[str]) -> str:
    """LibreOffice needs something on both sides of an operator, and a function needs a space before its argument."""
    blank = _run("\u200b", _AS_TEXT)
    spaced = [
        part + _run("\u2009", _AS_TEXT) * (node.kind == "function") for node, part in zip(nodes, parts, strict=True)
    ]
    first, last = (bool(nodes) and nodes[end].kind == "sign" and nodes[end].text in "=<>≤≥×⋅" for end in (0, -1))
    return blank * first + "".join(spaced) + blank * last


def _scripts(node: Node, base: str, lower: str, upper: str) -> str:
    if node.children[2] == Node("sign", "′"):  # the sign is raised already
        base, upper = base + upper, ""
    base = f"<m:e>{base or _run(chr(0x200B), _AS_TEXT)}</m:e>"
    if lower and upper:
        return f"<m:sSubSup>{base}<m:sub>{lower}</m:sub><m:sup>{upper}</m:sup></m:sSubSup>"
    if lower or upper:
        return (
            f"<m:sSub>{base}<m:sub>{lower}</m:sub></m:sSub>"
            if lower
            else f"<m:sSup>{base}<m:sup>{upper}</m:sup></m:sSup>"
        )
    return base.removeprefix("<m:e>").removesuffix("</m:e>")
