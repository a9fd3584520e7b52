"""What a note takes from a firm's Word template: its styles, its page, its headers and footers, and nothing else.

A template is often another client's note. So the new file starts empty, and only what is listed here is copied into it.
"""

import copy
import io
import zipfile
import zlib
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import docx
from docx.opc.constants import CONTENT_TYPE, RELATIONSHIP_TYPE
from docx.opc.oxml import serialize_part_xml
from docx.opc.packuri import PackURI
from docx.opc.part import Part
from docx.oxml import parse_xml
from docx.oxml.ns import qn
from docx.package import Package
from docx.parts.document import DocumentPart
from docx.parts.hdrftr import FooterPart, HeaderPart
from docx.parts.numbering import NumberingPart
from docx.parts.settings import SettingsPart
from docx.parts.styles import StylesPart

from notecompiler.note.writers.word_xml import NAMESPACES, descendants, elements, is_on, local_name, remove, unwrap

_TEMPLATE_TYPE = b"wordprocessingml.template.main+xml", b"wordprocessingml.document.main+xml"
_LARGEST = 200_000_000  # bytes, once unpacked
_LINK = "{http://schemas.openxmlformats.org/officeDocument/2006/relationships}"
_PAGE = ("pgSz", "pgMar", "pgBorders", "pgNumType", "vAlign", "titlePg", "docGrid")
_EARLY_SETTINGS = (
    "mirrorMargins",
    "bordersDoNotSurroundHeader",
    "bordersDoNotSurroundFooter",
    "gutterAtTop",
    "defaultTabStop",
    "autoHyphenation",
    "consecutiveHyphenLimit",
    "hyphenationZone",
    "doNotHyphenateCaps",
    "evenAndOddHeaders",
)
_LATE_SETTINGS = ("themeFontLang", "clrSchemeMapping")
_OUR_SETTINGS = (
    '<w:updateFields w:val="true"/>'  # only a word processor can tell the page numbers of the contents
    '<w:footnotePr><w:footnote w:id="-1"/><w:footnote w:id="0"/></w:footnotePr>'
    '<w:compat><w:compatSetting w:name="compatibilityMode" w:val="15"'
    ' w:uri="http://schemas.microsoft.com/office/word"/>'
    "</w:compat>"
)
# What tells of a file's past, or points to a part that is not copied.
_TRACES = frozenset(
    {"del", "moveFrom", "moveFromRangeStart", "moveFromRangeEnd", "moveToRangeStart", "moveToRangeEnd", "rsid"}
    | {"rPrChange", "pPrChange", "tblPrChange", "tblPrExChange", "trPrChange", "tcPrChange", "tblGridChange"}
    | {"cellIns", "cellDel", "cellMerge", "numberingChange", "permStart", "permEnd", "bookmarkStart", "bookmarkEnd"}
    | {"commentRangeStart", "commentRangeEnd", "commentReference", "footnoteReference", "endnoteReference"}
    | {"placeholder", "customXmlPr", "smartTagPr"}
)


def repacked(content: bytes) -> bytes:
    """Return the archive with no date in it, and as a document even if it was a template."""
    packed = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(content)) as source, zipfile.ZipFile(packed, "w") as target:
        if sum(entry.file_size for entry in source.infolist()) > _LARGEST:
            raise ValueError("too large")
        for name in source.namelist():
            part = source.read(name).replace(*_TEMPLATE_TYPE) if name == "[Content_Types].xml" else source.read(name)
            target.writestr(
                zipfile.ZipInfo(name), part, zipfile.ZIP_STORED if name.endswith(".png") else zipfile.ZIP_DEFLATED
            )
    return packed.getvalue()


def read(template: Path) -> Any:
    """Open a .docx or a .dotx."""
    return docx.Document(io.BytesIO(repacked(template.read_bytes())))


def _empty_file() -> Any:
    """Return a Word document with no style, no text and no property."""
    package = Package()
    root = parse_xml(f"<w:document {NAMESPACES}><w:body><w:sectPr/></w:body></w:document>")
    main = DocumentPart(PackURI("/word/document.xml"), CONTENT_TYPE.WML_DOCUMENT_MAIN, root, package)
    package.relate_to(main, RELATIONSHIP_TYPE.OFFICE_DOCUMENT)
    for name, kind, content_type, relation, content in (
        ("styles", StylesPart, CONTENT_TYPE.WML_STYLES, RELATIONSHIP_TYPE.STYLES, ""),
        ("numbering", NumberingPart, CONTENT_TYPE.WML_NUMBERING, RELATIONSHIP_TYPE.NUMBERING, ""),
        ("settings", SettingsPart, CONTENT_TYPE.WML_SETTINGS, RELATIONSHIP_TYPE.SETTINGS, _OUR_SETTINGS),
    ):
        root = parse_xml(f"<w:{name} {NAMESPACES}>{content}</w:{name}>")
        main.relate_to(kind(PackURI(f"/word/{name}.xml"), content_type, root, package), relation)
    return main.document


def with_look_of(template: Any | None) -> Any:
    """Return an empty Word document that has the look of a template, if there is one."""
    file = _empty_file()
    if template is not None:
        _copy_settings(template, file)
        _copy_page(template, file)
        _copy_headers(template, file)
        file.part._styles_part._element = _cleaned(template.styles.element)
        _copy_lists(template, file)
    _copy_theme_and_fonts(template, file)
    return file


def kinds_of_page(file: Any) -> list[str]:
    """Return Word's names of the kinds of page that have a header and a footer of their own."""
    kinds = ["default"]
    if is_on(file.element.body.sectPr.find(qn("w:titlePg"))):
        kinds.append("first")
    if is_on(file.settings.element.find(qn("w:evenAndOddHeaders"))):
        kinds.append("even")
    return kinds


def add_margin(file: Any, side: str, kind: str, root: Any) -> Any:
    """Make `root` the "header" or the "footer" of a kind of page, and return its part."""
    package = file.part.package
    name = package.next_partname(f"/word/{side}%d.xml")
    part: Any
    if side == "header":
        part = HeaderPart(name, CONTENT_TYPE.WML_HEADER, root, package)
        link = file.part.relate_to(part, RELATIONSHIP_TYPE.HEADER)
    else:
        part = FooterPart(name, CONTENT_TYPE.WML_FOOTER, root, package)
        link = file.part.relate_to(part, RELATIONSHIP_TYPE.FOOTER)
    file.element.body.sectPr.insert(0, elements(f'<w:{side}Reference w:type="{kind}" r:id="{link}"/>')[0])
    return part


def margin(file: Any, side: str, kind: str) -> Any:
    """Return the part of the last section's "header" or "footer", which it may take from an earlier one, or None."""
    links = [
        link
        for section in file.sections
        for link in section._sectPr.xpath(f"w:{side}Reference[@w:type='{kind}']/@r:id")
    ]
    return file.part.related_parts[links[-1]] if links else None


def _related(part: Any, relation: str) -> list[Any]:
    return [link.target_part for link in part.rels.values() if link.reltype == relation and not link.is_external]


def _children(parent: Any, names: tuple[str, ...]) -> Iterator[Any]:
    """Yield a copy of the children that have these names, in the order of the names, which is the schema's."""
    for name in names:
        if (child := parent.find(qn(f"w:{name}"))) is not None:
            yield copy.deepcopy(child)


def _copy_settings(template: Any, file: Any) -> None:
    theirs = template.settings.element
    ours = file.settings.element
    ours[:] = [*_children(theirs, _EARLY_SETTINGS), *ours, *_children(theirs, _LATE_SETTINGS)]


def _copy_theme_and_fonts(template: Any | None, file: Any) -> None:
    """Copy the theme and the list of fonts, without embedded fonts. Word's own stand in for those that are missing."""
    donors = [donor.part for donor in (template, docx.Document()) if donor is not None]
    for relation, content_type, name in (
        (RELATIONSHIP_TYPE.THEME, CONTENT_TYPE.OFC_THEME, "/word/theme/theme1.xml"),
        (RELATIONSHIP_TYPE.FONT_TABLE, CONTENT_TYPE.WML_FONT_TABLE, "/word/fontTable.xml"),
    ):
        source = next(part for donor in donors for part in _related(donor, relation))
        part = Part(PackURI(name), content_type, b"", file.part.package)
        file.part.relate_to(part, relation)
        root = parse_xml(source.blob)
        _copy_links(root, source, part)
        part._blob = serialize_part_xml(root)


def _copy_page(template: Any, file: Any) -> None:
    page = file.element.body.sectPr
    for section in list(template.sections)[-1:]:
        page.extend(_children(section._sectPr, _PAGE))
    _copy_links(page, template.part, file.part)


def _copy_headers(template: Any, file: Any) -> None:
    """Copy the headers and footers that a page shows. A file also keeps those that were switched off."""
    pictures = 0
    for kind in kinds_of_page(file):
        for side in ("header", "footer"):
            if (source := margin(template, side, kind)) is None:
                continue
            root = _cleaned(source.element)
            _copy_links(root, source, add_margin(file, side, kind, root))
            for picture in descendants(root, "wp:docPr"):
                pictures += 1
                picture.set("id", str(pictures))


def _copy_lists(template: Any, file: Any) -> None:
    """Copy the lists that a style or a header uses. The others belong to the template's text."""
    users = [file.styles.element]
    for relation in (RELATIONSHIP_TYPE.HEADER, RELATIONSHIP_TYPE.FOOTER):
        users += [part.element for part in _related(file.part, relation)]
    uses = [use for root in users for use in descendants(root, "w:numId")]
    part = file.part.numbering_part
    for source in _related(template.part, RELATIONSHIP_TYPE.NUMBERING)[:1]:
        root = _cleaned(source.element)
        _keep_only(root, "w:num", "w:numId", uses)
        _keep_only(root, "w:abstractNum", "w:abstractNumId", descendants(root, "w:abstractNumId"))
        _keep_only(root, "w:numPicBullet", "w:numPicBulletId", descendants(root, "w:lvlPicBulletId"))
        for mark in descendants(root, "w:numIdMacAtCleanup"):
            remove(mark)
        _copy_links(root, source, part)
        part._element = root
    defined = {"0", *part.element.xpath("w:num/@w:numId")}
    for use in uses:
        if use.get(qn("w:val")) not in defined:
            remove(use.getparent())


def _keep_only(root: Any, tag: str, key: str, uses: list[Any]) -> None:
    used = {use.get(qn("w:val")) for use in uses}
    for definition in root.findall(qn(tag)):
        if definition.get(qn(key)) not in used:
            remove(definition)


def _cleaned(source: Any) -> Any:
    """Return a copy with its tracked changes accepted, and without comments, bookmarks or hidden text."""
    root = copy.deepcopy(source)
    for element in root.xpath(".//comment() | .//w:tr[w:trPr/w:del]"):
        remove(element)
    for element in list(root.iter(qn("w:*"))):
        name = local_name(element)
        if name in _TRACES:
            remove(element)
        elif name in ("ins", "moveTo", "customXml", "smartTag"):
            unwrap(element)
        elif name == "object":  # an embedded file, of which the picture is kept
            element.tag = qn("w:pict")
            element.attrib.clear()
            element[:] = [child for child in element if "vml}" in child.tag]
        elif name == "r" and is_on(element.find(f"{qn('w:rPr')}/{qn('w:vanish')}")):
            element[:] = [child for child in element if local_name(child) in ("rPr", "fldChar", "instrText")]
    _mend(root)
    return root


def _mend(root: Any) -> None:
    """Mend the breaches of the schema that LibreOffice and version 0.1.0 write."""
    for link in root.xpath(".//w:lvl/w:pStyle"):
        if (number_format := link.getparent().find(qn("w:numFmt"))) is not None:
            link.addprevious(number_format)
    for numbering in root.xpath(".//w:numPr[following-sibling::w:numPr]"):
        remove(numbering)


def _copy_links(root: Any, source: Any, target: Any) -> None:
    """Copy the pictures and the web links that `root` uses, and remove whatever needs another kind of part."""
    for element in list(root.iter("{*}*")):
        if element is not root and root not in element.iterancestors():
            continue
        for attribute, value in element.items():
            if not value or not (attribute.startswith(_LINK) or attribute.endswith("}relid")):
                continue
            if link := _copied_link(source.rels.get(value), target):
                element.set(attribute, link)
            elif attribute == f"{_LINK}link" and element.get(f"{_LINK}embed"):  # where a picture once came from
                del element.attrib[attribute]
            else:
                _remove_user(element)
                break


def _copied_link(link: Any, target: Any) -> str:
    """Return the id in `target` of a picture or a web link of the template, or nothing for any other link."""
    if link is None:
        return ""
    if link.is_external:
        is_web = link.target_ref.lower().startswith(("http:", "https:", "mailto:", "tel:"))
        if is_web and link.reltype == RELATIONSHIP_TYPE.HYPERLINK:
            return str(target.relate_to(link.target_ref, link.reltype, is_external=True))
        return ""
    if link.reltype != RELATIONSHIP_TYPE.IMAGE:
        return ""
    picture = link.target_part
    name = PackURI(f"/word/media/look{zlib.crc32(picture.blob):010}.{picture.partname.ext}")
    copied = next((part for part in target.package.iter_parts() if part.partname == name), None)
    return str(target.relate_to(copied or Part(name, picture.content_type, picture.blob, target.package), link.reltype))


def _remove_user(element: Any) -> None:
    """Remove an element whose part is not copied, with the drawing or the extension that is nothing without it."""
    if local_name(element) == "hyperlink":
        unwrap(element)
    elif local_name(element).startswith("hlink"):
        remove(element)
    else:
        remove(next(element.iterancestors(qn("a:ext"), qn("w:drawing"), qn("w:pict")), element))
