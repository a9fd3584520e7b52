"""Equations as Word's own, which its users can edit."""

import re
from xml.sax.saxutils import escape

from notecompiler.document import maths
from notecompiler.document.maths import EMPTY, Node
from notecompiler.note.writers import equations

_EQUALS = Node("sign", "=")
_DIGIT = 2.15  # mm
_NARROWEST = 12  # digits: a symbol in a narrow column is left whole
_FONT = '<w:rFonts w:ascii="Cambria Math" w:hAnsi="Cambria Math"/>'
_FACES = {"italic": "<w:i/>", "bold": "<w:b/>"}
_UNARY = frozenset("+−±")
_OPERATORS = _UNARY | frozenset("=<>≤≥×⋅")


def inline(notation: str, width: float) -> list[str]:
    """Return an equation as one piece, or as several if it is wider than `width`, in mm."""
    return [_equation(line) for line in lines_of([_nodes(notation)], width / _DIGIT)]


def displayed(parts: tuple[str, ...], width: float) -> list[str]:
    """Return the parts of an equation, joined by equal signs, as lines no wider than `width`, in mm."""
    members = [[_EQUALS] * bool(at) + _nodes(part) for at, part in enumerate(parts)]
    left = '<m:oMathParaPr><m:jc m:val="left"/></m:oMathParaPr>'
    return [f"<m:oMathPara>{left}{_equation(line)}</m:oMathPara>" for line in lines_of(members, width / _DIGIT)]


def lines_of(members: list[list[Node]], room: float) -> list[list[Node]]:
    """Fill lines of `room` digits with the members of an equation. A member is cut only if it is wider than a line."""
    room = max(room, _NARROWEST)
    lines: list[list[Node]] = [[]]
    for member in members:
        if equations.length(lines[-1] + member) <= room:
            lines[-1] += member
        elif equations.length(member) <= room and len(lines[-1]) > 1:
            lines.append(list(member))
        else:
            start = lines.pop() if len(lines[-1]) <= 1 else []
            lines += map(list, equations.pieces(equations.opened(start + member, room - 3), room))
    return lines


def _nodes(notation: str) -> list[Node]:
    return list(equations.items(maths.parse(notation)))


def _equation(nodes: list[Node]) -> str:
    return f"<m:oMath>{_row(tuple(nodes)) or _BLANK}</m:oMath>"


def _symbol(text: str, style: str = "") -> str:
    return f'<m:r>{style}<w:rPr>{_FONT}</w:rPr><m:t xml:space="preserve">{escape(text)}</m:t></m:r>'


def _words(text: str, face: str = "") -> str:
    """Return a run that is shown as it is. LibreOffice reads any other as its own notation, where "lim" is a command.

    It puts such a run between straight quotes, which a quote, a brace or a last backslash in the text would upset.
    """
    xml = ""
    for piece in re.findall("[{}]|[^{}]+", text.replace('"', "”")):
        if piece in "{}":
            xml += _symbol(piece)
            continue
        shown = escape(piece) + "\u2009" * piece.endswith("\\")
        xml += f'<m:r><m:rPr><m:nor/></m:rPr><w:rPr>{_FONT}{face}</w:rPr><m:t xml:space="preserve">{shown}</m:t></m:r>'
    return xml


_BLANK = _words("\u200b")


def _xml(node: Node) -> str:
    parts = [_xml(child) for child in node.children] if node.kind != "row" else []
    filled = [part or _BLANK for part in parts]
    match node.kind:
        case "row":
            return _row(node.children)
        case "fraction":
            return f"<m:f><m:num>{filled[0]}</m:num><m:den>{filled[1]}</m:den></m:f>"
        case "root":
            hidden = '<m:radPr><m:degHide m:val="1"/></m:radPr>' * (node.children[1] == EMPTY)
            return f"<m:rad>{hidden}<m:deg>{parts[1]}</m:deg><m:e>{filled[0]}</m:e></m:rad>"
        case "scripts":
            return _scripts(node, *parts)
        case "fence" if node.text[0] in ")]}" or node.text[1] in "([{":  # LibreOffice cannot stretch ]a ; b[
            left, right = (_words(bracket.replace(".", "")) for bracket in node.text)
            return left + parts[0] + right
        case "fence":
            left, right = (bracket.replace(".", "") for bracket in node.text)
            brackets = f'<m:dPr><m:begChr m:val="{left}"/><m:endChr m:val="{right}"/></m:dPr>'
            return f"<m:d>{brackets}<m:e>{filled[0]}</m:e></m:d>"
        case "accent":
            accent = f'<m:accPr><m:chr m:val="{maths.ACCENTS[node.text]}"/></m:accPr>'
            return f"<m:acc>{accent}<m:e>{filled[0]}</m:e></m:acc>"
        case "mark":
            return parts[0]
        case "letter":
            return _symbol(node.text)
        case "italic" | "bold" if len(node.text) == 1 and node.text.isalpha():
            return _symbol(node.text, f'<m:rPr><m:sty m:val="{node.kind[0]}"/></m:rPr>')
    return _words(node.text, _FACES.get(node.kind, ""))


def _is_operator(node: Node) -> bool:
    return node.kind == "sign" and node.text in _OPERATORS


def _row(nodes: tuple[Node, ...]) -> str:
    """Return a row, with a blank wherever an operator lacks an operand, for which LibreOffice shows an error mark."""
    xml = ""
    lacks_operand = True
    for node in nodes:
        if _is_operator(node):
            xml += _BLANK * (lacks_operand and node.text not in _UNARY) + _symbol(node.text)
            lacks_operand = True
        elif part := _xml(node):
            base = node.children[0] if node.kind == "scripts" else node
            xml += part + _words("\u2009") * (base.kind == "function")
            lacks_operand = False
    return xml + _BLANK * (lacks_operand and bool(xml))


def _scripts(node: Node, base: str, lower: str, upper: str) -> str:
    if node.children[2] == Node("sign", "′"):  # the sign is raised already
        base += upper
        upper = ""
    if not lower and not upper:
        return base
    base = f"<m:e>{base or _BLANK}</m:e>"
    if lower and upper:
        return f"<m:sSubSup>{base}<m:sub>{lower}</m:sub><m:sup>{upper}</m:sup></m:sSubSup>"
    if lower:
        return f"<m:sSub>{base}<m:sub>{lower}</m:sub></m:sSub>"
    return f"<m:sSup>{base}<m:sup>{upper}</m:sup></m:sSup>"
