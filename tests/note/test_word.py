"""The Word file is valid, prints everything, and takes nothing but its look from a template."""

import io
import re
import zipfile
from dataclasses import replace

import docx
import pytest
from docx.opc.constants import CONTENT_TYPE, RELATIONSHIP_TYPE
from docx.opc.packuri import PackURI
from docx.opc.part import Part
from docx.oxml import parse_xml
from docx.shared import Mm
from openxml_audit import OpenXmlValidator
from PIL import Image

from notecompiler import ProjectError, analyse, load
from notecompiler.document import maths
from notecompiler.document.blocks import (
    Chapter,
    Contents,
    Cover,
    Document,
    Equation,
    Figure,
    Frame,
    Heading,
    Item,
    Paragraph,
    Span,
    Table,
)
from notecompiler.note.writers import word, word_maths
from notecompiler.note.writers.columns import maths_length
from notecompiler.note.writers.word_maths import lines_of
from notecompiler.note.writers.word_xml import NAMESPACES, elements, text_of
from notecompiler.pipeline import writing
from tests.helpers import write

SUM = " + ".join(f"a_{{{at}}}" for at in range(100, 140))
LONG_EQUATIONS = [
    SUM,
    rf"\frac{{{SUM}}}{{2 b}}",
    rf"\sqrt[3]{{{SUM}}}",
    rf"\max\left({SUM}\right)^2",
    rf"e^{{{SUM}}}",
    SUM.replace("+", ""),
    rf"\text{{{' '.join(f'mot{at}' for at in range(100, 140))}}}",
]


def png(colour):
    written = io.BytesIO()
    Image.new("RGB", (8, 8), colour).save(written, "PNG")
    return written.getvalue()


def text(words):
    return (Span(words),)


def note(title, reference, index, digest, stamp="", blocks=()):
    cover = Cover(title, "Note de calcul", "Bureau", (("Référence", reference), ("Indice", index)))
    body = (
        Heading(1, text("Objet"), "sec:objet", number="1"),
        Heading(2, text("Site"), number="1.1"),
        Paragraph((Span("Voir"), Span("", "footnote", note=text(f"Renvoi de {title}")))),
        Item(1, "1.", text("Premier")),
        Item(2, "–", text("Second")),
        Figure("fig:vue", text("Vue"), "vue.png", 20, 20, "picture", "1"),
        Table("tab:a", text("Sols"), "lr", (text("Sol"), text("Cote (m)")), ((text("Sable"), text("1,5")),), "1"),
        Equation(("M", r"\frac{q l^2}{8}")),
        Frame("pass", text("Satisfait")),
        *blocks,
    )
    words = {name: name for name in ("figure", "table", "figures", "tables", "contents", "page")}
    chapters = (Chapter("cover", (cover,)), Chapter("contents", (Contents(),)), Chapter("body", body))
    footer = f"notecompiler 0.1.0 – empreinte des données {digest}"
    return Document(title, "Bureau", "1F3A5F", (title, f"{reference} – Indice {index}"), footer, words, chapters, stamp)


OLD = note("Quai SECRET", "SECRET-001", "A", "0123456789ab", "BROUILLON – SECRET")
NEW = note("Parking", "AFFAIRE-777", "B", "fedcba987654")
DRAFT = replace(NEW, stamp="BROUILLON – les données ont changé")


def built(document, folder=None, template=None, colour="blue"):
    path = None
    if template is not None:
        path = folder / "template.docx"
        template.save(path)
    return word.write(document, {"vue.png": png(colour)}, path, None)


def opened(content):
    return docx.Document(io.BytesIO(content))


def parts(content):
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        assert len(set(archive.namelist())) == len(archive.namelist())
        return {name: archive.read(name) for name in archive.namelist()}


def lines(margin):
    return [paragraph.text for paragraph in margin.paragraphs]


def assert_valid(content, folder):
    (folder / "checked.docx").write_bytes(content)
    assert [str(error) for error in OpenXmlValidator().validate(folder / "checked.docx").errors] == []


def earlier_note():
    return opened(built(OLD, colour="red"))


def sections():
    """A cover with its own header, then a section that inherits the headers of all three kinds of page."""
    firm = docx.Document()
    firm.settings.odd_and_even_pages_header_footer = True
    first = firm.sections[0]
    first.different_first_page_header_footer = True
    first.header.paragraphs[0].text = "Impaire"
    first.even_page_header.paragraphs[0].text = "Paire"
    first.first_page_footer.paragraphs[0].text = "Première"
    firm.add_section().left_margin = Mm(35)
    return firm


def half_numbered():
    firm = docx.Document()
    firm.styles["Heading 2"].element.get_or_add_pPr().get_or_add_numPr().get_or_add_numId().val = 5
    firm.styles["Heading 3"].element.get_or_add_pPr().get_or_add_numPr().get_or_add_numId().val = 99
    firm.styles.add_style("Code", docx.enum.style.WD_STYLE_TYPE.PARAGRAPH)
    return firm


def invalid():
    """A built note with a list's level in LibreOffice's order, and a heading that is numbered twice."""
    firm = earlier_note()
    for link in firm.part.numbering_part.element.xpath(".//w:lvl/w:pStyle"):
        link.getprevious().addprevious(link)
    firm.styles["Heading 2"].element.pPr.numPr.addprevious(elements('<w:numPr><w:numId w:val="1"/></w:numPr>')[0])
    return firm


def attach(owner, name, relation, content=b"<a>SECRET</a>", content_type="application/xml"):
    return owner.relate_to(Part(PackURI(name), content_type, content, owner.package), relation)


def another_clients():
    """A file with the word SECRET in every place where Word keeps something out of sight."""
    firm = docx.Document()
    firm.add_paragraph("SECRET")
    firm.add_picture(io.BytesIO(png("red")))
    for name in ("title", "subject", "keywords", "category", "identifier", "last_modified_by"):
        setattr(firm.core_properties, name, "SECRET")
    comments = f'<w:comments {NAMESPACES}><w:comment w:id="0" w:author="SECRET"/></w:comments>'.encode()
    attach(firm.part, "/word/comments.xml", RELATIONSHIP_TYPE.COMMENTS, comments, CONTENT_TYPE.WML_COMMENTS)
    attach(firm.part, "/word/endnotes.xml", RELATIONSHIP_TYPE.ENDNOTES)
    attach(firm.part, "/word/glossary/document.xml", RELATIONSHIP_TYPE.GLOSSARY_DOCUMENT)
    attach(firm.part, "/customXml/item9.xml", RELATIONSHIP_TYPE.CUSTOM_XML)
    attach(firm.part, "/word/vbaProject.bin", "http://schemas.microsoft.com/office/2006/relationships/vbaProject")
    firm.settings.element.extend(elements('<w:docVars><w:docVar w:name="client" w:val="SECRET"/></w:docVars>'))
    firm.sections[0].first_page_header.paragraphs[0].text = "SECRET"  # which is switched off
    header = firm.sections[0].header
    header.paragraphs[0].add_run("Bureau Durand").add_picture(io.BytesIO(png("green")))
    header.part.get_or_add_image(io.BytesIO(png("red")))
    embedded = attach(header.part, "/word/embeddings/sheet.bin", RELATIONSHIP_TYPE.OLE_OBJECT)
    link = header.part.relate_to("file:///clients/SECRET.docx", RELATIONSHIP_TYPE.HYPERLINK, is_external=True)
    secret = "<w:r><w:t>SECRET</w:t></w:r>"
    header._element.extend(
        elements(
            f"""<w:p><w:commentRangeStart w:id="0"/><w:r><w:commentReference w:id="0"/></w:r>
            <w:del w:id="1" w:author="SECRET"><w:r><w:delText>SECRET</w:delText></w:r></w:del>
            <w:ins w:id="2" w:author="SECRET"><w:r><w:t>Lyon, </w:t></w:r></w:ins>
            <w:r><w:rPr><w:vanish/></w:rPr><w:t>SECRET</w:t></w:r>
            <w:hyperlink r:id="{link}"><w:r><w:t>dossier </w:t></w:r></w:hyperlink>
            <w:r><w:object><o:OLEObject xmlns:o="urn:schemas-microsoft-com:office:office" r:id="{embedded}"/>
            </w:object></w:r>
            <w:fldSimple w:instr="DOCPROPERTY Client">{secret}</w:fldSimple>
            <w:fldSimple w:instr="FILENAME">{secret}</w:fldSimple>
            <w:r><w:fldChar w:fldCharType="begin"/></w:r><w:r><w:instrText>TITLE</w:instrText></w:r>
            <w:r><w:fldChar w:fldCharType="separate"/></w:r>{secret}<w:r><w:fldChar w:fldCharType="end"/></w:r>
            <w:sdt><w:sdtPr><w:dataBinding w:xpath="/a[1]" w:storeItemID="{{0}}"/></w:sdtPr>
            <w:sdtContent>{secret}</w:sdtContent></w:sdt></w:p>"""
        )
    )
    return firm


TEMPLATES = [lambda: None, docx.Document, earlier_note, sections, half_numbered, invalid, another_clients]


@pytest.mark.parametrize("template", TEMPLATES)
def test_the_file_follows_the_schemas(tmp_path, template):
    content = built(DRAFT, tmp_path, template())
    assert_valid(content, tmp_path)
    found = parts(content)
    assert "word/stylesWithEffects.xml" not in found
    used = re.findall(rb'<w:numId w:val="(\d+)"', found["word/styles.xml"] + found["word/document.xml"])
    assert set(used) <= set(re.findall(rb'<w:num w:numId="(\d+)"', found["word/numbering.xml"]))


def test_a_whole_note_follows_the_schemas(tmp_path):
    document = writing.note(analyse(load(write(tmp_path)))).document
    blank = io.BytesIO()
    Image.new("RGB", (400, 1)).save(blank, "PDF")
    figures = {block.path: blank.getvalue() for block in document.blocks if isinstance(block, Figure)}
    assert_valid(word.write(document, figures, None, None), tmp_path)


def test_the_validator_sees_a_property_that_comes_twice(tmp_path):
    file = opened(built(NEW))
    numbering = file.styles["Heading 1"].element.pPr.numPr
    numbering.addnext(parse_xml(f'<w:numPr {NAMESPACES}><w:numId w:val="1"/></w:numPr>'))
    file.save(tmp_path / "twice.docx")
    assert OpenXmlValidator().validate(tmp_path / "twice.docx").errors


@pytest.mark.parametrize("template", [earlier_note, another_clients])
def test_nothing_of_a_templates_project_is_left(tmp_path, template):
    found = parts(built(NEW, tmp_path, template()))
    traces = (b"SECRET", b"0123456789ab", b"BROUILLON", b"Indice A", png("red"))
    assert [(name, trace) for name, content in found.items() for trace in traces if trace in content] == []
    assert [name for name in found if re.search("thumbnail|custom|app.xml|comments|vba|embed", name)] == []


def test_a_firms_header_keeps_its_text_and_its_logo(tmp_path):
    content = built(NEW, tmp_path, another_clients())
    header = opened(content).sections[0].header
    assert [text_of(paragraph._p) for paragraph in header.paragraphs] == ["Bureau Durand", "Lyon, dossier Parking"]
    assert [part.blob for part in header.part.related_parts.values()] == [png("green")]


def test_a_note_built_on_a_note_is_headed_like_a_fresh_one(tmp_path):
    fresh = opened(built(NEW)).sections[0]
    again = opened(built(NEW, tmp_path, opened(built(OLD, tmp_path, earlier_note())))).sections[0]
    for name in ("header", "footer", "first_page_header", "first_page_footer"):
        assert lines(getattr(again, name)) == lines(getattr(fresh, name))


def test_what_a_firm_adds_to_a_built_header_stays(tmp_path):
    template = earlier_note()
    section = template.sections[0]
    line = section.header.paragraphs[-1]
    line.runs[0].text = "Durand | Quai SE"
    line.runs[0]._r.addnext(elements("<w:r><w:t>CRET</w:t></w:r>")[0])
    section.footer.add_paragraph("Affaire SECRET-001, tél. 330123456789")
    section = opened(built(NEW, tmp_path, template)).sections[0]
    assert lines(section.header) == ["Durand | Parking\tAFFAIRE-777 – Indice B"]
    assert lines(section.footer) == [f"{NEW.footer}\tpage 1 / 1", "Affaire AFFAIRE-777, tél. 330123456789"]


def test_a_long_title_that_the_header_shortened_is_renewed(tmp_path):
    title = "Confortement du quai SECRET et de ses abords, " * 3
    old = replace(note(title, "SECRET-001", "A", "0123456789ab"), header=(f"Durand : {title[:60]}…", "Indice A"))
    header = opened(built(NEW, tmp_path, opened(built(old)))).sections[0].header
    assert lines(header) == ["Durand : Parking\tAFFAIRE-777 – Indice B"]


def test_an_emptied_note_is_still_known_by_its_footer(tmp_path):
    template = earlier_note()
    template.element.body.clear_content()
    template.core_properties.title = ""
    assert lines(opened(built(NEW, tmp_path, template)).sections[0].header) == ["Parking\tAFFAIRE-777 – Indice B"]


def test_the_stale_header_that_the_first_release_left_is_renewed(tmp_path):
    template = opened(built(note("Autre", "AUTRE-2", "C", "aaaaaaaaaaaa")))
    section = template.sections[0]
    section.header.paragraphs[0].text = "Quai SECRET\tSECRET-001 – Indice A"
    section.footer.add_paragraph(OLD.footer)
    section = opened(built(NEW, tmp_path, template)).sections[0]
    assert lines(section.header) == ["Parking\tAFFAIRE-777 – Indice B"]
    assert lines(section.footer) == [f"{NEW.footer}\tpage 1 / 1"]


@pytest.mark.parametrize("template", TEMPLATES)
def test_every_page_has_the_draft_mark_and_the_fingerprint_once(tmp_path, template):
    file = opened(built(DRAFT, tmp_path, template()))
    (section,) = file.sections
    pages = [""] + ["first_page_"] * section.different_first_page_header_footer
    for page in pages + ["even_page_"] * file.settings.odd_and_even_pages_header_footer:
        assert lines(getattr(section, f"{page}header")).count(DRAFT.stamp) == 1
        assert "".join(lines(getattr(section, f"{page}footer"))).count(DRAFT.footer) == 1


def test_the_last_section_gives_the_page_and_inherits_its_headers(tmp_path):
    (section,) = opened(built(NEW, tmp_path, sections())).sections
    assert section.left_margin.mm == pytest.approx(35, abs=0.02)
    margins = (section.header, section.even_page_header, section.first_page_footer)
    assert [lines(margin)[0] for margin in margins] == ["Impaire", "Paire", "Première"]


def test_headings_that_a_template_half_numbers_share_one_list(tmp_path):
    styles = opened(built(NEW, tmp_path, half_numbered())).styles
    lists = [styles[f"Heading {level}"].element.xpath("w:pPr/w:numPr/w:numId/@w:val") for level in (1, 2, 3)]
    assert lists == [lists[0][:1]] * 3


def test_a_file_that_is_no_template_is_named(tmp_path):
    (tmp_path / "note.docx").write_text("not a zip")
    with pytest.raises(ProjectError, match=r"note\.docx"):
        word.write(NEW, {}, tmp_path / "note.docx", None)


def body_of(*blocks):
    return opened(built(replace(NEW, chapters=(Chapter("body", blocks),)))).element.body


def test_an_inline_equation_is_never_alone_on_its_line():
    symbol = Span(r"\frac{a}{b}", "maths")
    body = body_of(Paragraph((symbol, Span("", "break"), symbol)), Table("t", (), "l", ((symbol,),), (((symbol,),),)))
    assert [equation.getnext().text for equation in body.xpath(".//m:oMath")] == [" "] * 4


def test_a_simple_symbol_in_a_cell_is_text_of_the_tables_size():
    body = body_of(Table("t", (), "l", (text("Titre"),), (((Span(r"\sigma'_{v} = 2 h^2", "maths"),),),)))
    cell = body.xpath(".//w:tc/w:p")[-1]
    assert text_of(cell) == "σ′v = 2h2"
    assert cell.xpath("w:r[w:rPr/w:vertAlign/@w:val='subscript']/w:t/text()") == ["v"]
    assert cell.xpath("w:r[w:rPr/w:vertAlign/@w:val='superscript']/w:t/text()") == ["2"]


def test_only_a_tall_row_breaks_across_pages():
    tall = (Span("ligne"), Span("", "break")) * 12
    rows = ((text("court"),), (tall,), (text("mot " * 250),))
    body = body_of(Table("t", (), "l", (text("Titre"),), rows))
    assert [bool(row.xpath("w:trPr/w:cantSplit")) for row in body.xpath(".//w:tr")] == [True, True, False, False]


@pytest.mark.parametrize("notation", LONG_EQUATIONS, ids=range(len(LONG_EQUATIONS)))
def test_a_long_equation_is_cut_into_lines_that_fit_and_loses_nothing(notation):
    assert max(sum(map(maths_length, line)) for line in lines_of([[maths.parse(notation)]], 60)) <= 60
    for pieces in (word_maths.displayed(("x", notation), 130), word_maths.inline(notation, 130)):
        assert len(pieces) > 1
        assert re.findall(r"1\d\d", "".join(pieces)) == [str(at) for at in range(100, 140)]


def test_a_fraction_that_is_opened_keeps_its_meaning():
    opened_lines = lines_of([[maths.parse(r"\frac{a+b+c+d+e+f}{g h}")]], 16)
    written = "".join(word_maths._xml(node) for line in opened_lines for node in line)
    assert re.sub("<[^>]*>", "", written) == "(a+b+c+d+e+f)/(gh)"


@pytest.mark.parametrize(
    "notation", ["M^+", "M^{-}", "a +", "= b", "a = = b", r"\left] a \right[", r"\lim_{x \to 0} f", r"\mathit{in}"]
)
def test_libreoffice_finds_no_command_and_no_operator_without_its_operand(notation):
    (xml,) = word_maths.inline(notation, 170)
    assert 'begChr m:val="]"' not in xml
    read = re.sub("<m:r><m:rPr><m:nor/>.*?</m:r>", "T", xml)
    read = re.sub("</?m:(e|sub|sup|oMath)>", "|", read)
    read = re.sub("<[^>]*>", "", read)
    assert not re.search(r"[+−=][|=]|\|=|[a-z]{2}", read), read
