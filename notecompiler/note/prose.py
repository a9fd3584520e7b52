"""The engineer's text: paragraphs with bold, italics, lists and small headings. It is never read as LaTeX."""

import re
from functools import cache

from markdown_it import MarkdownIt
from markdown_it.token import Token
from markupsafe import Markup

from notecompiler.note.latex import escape

_SENTENCE_END = re.compile(r"(?<=[.!?…]) +(?=[A-ZÀ-Ý«])")
_PRODUCT = re.compile(r"(?<=[\w)\]%°])\*+(?=[\w(\[])")
_STAR = "\ue000"  # stands for a star that multiplies; no text may hold it
_DEEPEST_INDENT = 4
_STYLES = {"strong": r"\textbf", "em": r"\textit"}


@cache
def _parser() -> MarkdownIt:
    return MarkdownIt("zero", {"maxNesting": 10_000}).enable(["emphasis", "list", "heading"])


def paragraphs(text: str) -> Markup:
    """A sentence a line."""
    # Word's bullets are list marks too. Indentation is capped, which bounds the depth of lists.
    text = re.sub(r"(?m)^( *)[•·][ \t]+", r"\1- ", re.sub(r"(?m)^[ \t]{17,}", " " * 16, text))
    text = re.sub(r"(?m)^( *(?:[-+*]|\d+[.)]) +)(?=(?:[-+*]|\d+[.)]) )", "\\1\u200b", text)
    text = _PRODUCT.sub(lambda stars: _STAR * len(stars[0]), text)
    lines: list[str] = []
    depth, mark, heading = 0, "", False
    for token in _parser().parse(text):
        if token.type.endswith(("list_open", "list_close")):
            depth += token.nesting
            lines += [r"\nclead"] * (token.nesting > 0 and "".join(lines[-2:]).endswith(":"))
        elif token.type == "list_item_open":
            mark = str(escape(token.info + token.markup)) if token.info or token.markup == "+" else "–"
        elif token.type in ("heading_open", "heading_close"):
            heading = token.nesting > 0
        elif token.type == "inline":
            sentences = _sentences(token.children or [])
            if heading:
                lines.append(rf"\nctitle{{{' '.join(sentences)}}}")
            elif depth:
                lines.append(rf"\ncitem{{{min(depth, _DEEPEST_INDENT)}}}{{{mark}}}{{{' '.join(sentences)}}}")
            else:
                lines += ["", *sentences, ""]
            mark = ""
    return Markup("\n".join([*lines, ""]))


def _sentences(tokens: list[Token]) -> list[str]:
    """Only stars mark emphasis: engineers write k_h and q_s."""
    sentences, styles = [""], []
    for token in tokens:
        if token.markup.startswith("*") and token.nesting > 0:
            styles.append(_STYLES[token.tag])
        elif token.markup.startswith("*"):
            styles.pop()
        else:
            text = token.markup if token.nesting else token.content.replace("\n", " ")
            for index, part in enumerate(_SENTENCE_END.split(text)):
                written = str(escape(part.replace(_STAR, "*")))
                for style in sorted(set(styles)) if part else ():
                    written = f"{style}{{{written}}}"
                sentences[-1:] = [sentences[-1], written] if index else [sentences[-1] + written]
    return [sentence.strip() for sentence in sentences if sentence.strip()]
