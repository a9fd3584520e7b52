"""The characters that the note's fonts can print, and the LaTeX for those that cannot stand as they are."""

import re
import unicodedata

_GREEK = (
    "αalpha βbeta γgamma δdelta εvarepsilon ϵepsilon ζzeta ηeta θtheta ιiota κkappa λlambda μmu νnu ξxi πpi ρrho "
    "σsigma ςvarsigma τtau υupsilon φvarphi ϕphi χchi ψpsi ωomega ΓGamma ΔDelta ∆Delta ΘTheta ΛLambda ΞXi ΠPi ΣSigma "
    "ΥUpsilon ΦPhi ΨPsi ΩOmega"
)
_SIGNS = (
    "≤leq ≥geq ≈approx ≃simeq ∼sim ≡equiv ∞infty ∂partial ∈in ⊥perp ∑Sigma √surd ⋅cdot ≪ll ≫gg ⇒Rightarrow "
    "⇔Leftrightarrow ↔leftrightarrow ∅emptyset ⌀emptyset ∝propto ∓mp"
)

GREEK, SIGNS = ({entry[0]: entry[1:] for entry in table.split()} for table in (_GREEK, _SIGNS))

TEX: dict[str, str] = {
    **{char: rf"\ensuremath{{\{name}}}" for char, name in (GREEK | SIGNS).items()},
    **{char: rf"\{char}" for char in "#$%&_{}"},
    **{char: f"{{{char}}}" for char in "[]*"},  # after \item or \\, a bare one would be read as an option
    **{char: rf"\textsuperscript{{{unicodedata.normalize('NFKC', char)}}}" for char in "⁰⁴⁵⁶⁷⁸⁹⁺ⁿᵉʳ"},
    **{char: rf"\textsubscript{{{unicodedata.normalize('NFKC', char)}}}" for char in "₀₁₂₃₄₅₆₇₈₉"},
    **dict.fromkeys("\u2009\u200a\u202f\u2006", r"\,"),
    **dict.fromkeys("\u2002\u2003\u2004\u2005\u2008\t\n", " "),
    **dict.fromkeys("\u00a0\u2007", "~"),
    **dict.fromkeys("\u00ad\u200b\u2060\ufeff", ""),
    **dict.fromkeys("‐‑", r"\mbox{-}"),
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    '"': r"\textquotedbl{}",
    "'": r"\textquotesingle{}",
    "`": r"\textasciigrave{}",
    "−": r"\textminus{}",
    "⁻": r"\textsuperscript{\textminus}",
    "≠": r"\ensuremath{\neq}",
    "′": r"\ensuremath{'}",
    "″": r"\ensuremath{''}",
    "ο": "o",
    "ʼ": "’",
}

# Characters that share a glyph with another, and so are copied out of the PDF as that other.
LOOK_ALIKES = {"∆": "Δ", "∑": "Σ", "⌀": "∅", "ο": "o", "ʼ": "’", "‐": "-", "‑": "-", "Đ": "Ð", "⋅": "·", "≠": "\u0338="}

PRINTABLE = frozenset(
    (
        *map(chr, range(0x20, 0x7F)),
        *map(chr, range(0xA1, 0x100)),
        *"ĂăĄąĆćČčĎďĐđĘęĚěĞğİıĹĺĽľŁłŃńŇňŐőŒœŔŕŘřŚśŞşŠšŢţŤťŮůŰűŸŹźŻżŽž",
        *"–—‘’‚“”„†‡•…‰‹›€™←↑→↓№",
        *TEX,
    )
)


LINE_BREAK = "↵"  # stands for Word's, which no YAML or CSV file may hold as it is
# Word copies the letters of its Symbol font as private characters, at U+F000 above their keys.
_SYMBOL_FONT = zip(
    "abcdefghijklmnopqrstuwxyzDFGLPQSWXY£³°±´¸¹»×¢®¬Æ¥Ö·-+=<>",
    "αβχδεϕγηιφκλμνοπθρστυωξψζΔΦΓΛΠΘΣΩΞΨ≤≥°±×÷≠≈·′→←∅∞√•−+=<>",
    strict=True,
)
_STAND_INS = {chr(0xF000 + ord(key)): char for key, char in _SYMBOL_FONT} | {
    **dict(zip("⩽⩾≦≧‒―∗∙∕⁄˚⟶⇨➔➢►⟹≅ϑ\uf0e0\uf0e8\uf0d8", "≤≥≤≥–—*·//°→→→→→⇒≈θ→→→", strict=True)),
    **dict(zip("ΑΒΕΖΗΙΚΜΝΟΡΤΧ", "ABEZHIKMNOPTX", strict=True)),
    **dict.fromkeys("▪▫◦‣●○■◆❖\uf0a7", "•"),
    **dict.fromkeys("\u200c\u200d\u200e\u200f\u202a\u202b\u202c\u202d\u202e\u2066\u2067\u2068\u2069\ufe0f", ""),
    LINE_BREAK: " ",
}


def normalised(text: str) -> str:
    """With what word processors put in their text, such as ligatures, as the characters that look the same."""
    if PRINTABLE.issuperset(text):
        return text
    return "".join(map(_stand_in, re.sub(r"(?<=\d)(?=[⅐-⅞])", "\u00a0", text)))


def _stand_in(char: str) -> str:
    if char in PRINTABLE:
        return char
    alike = "".join(_STAND_INS.get(part, part) for part in unicodedata.normalize("NFKC", char))
    return alike if PRINTABLE.issuperset(alike) else char


def unprintable(text: str) -> list[str]:
    """The characters that the fonts lack, each once."""
    return [] if PRINTABLE.issuperset(text) else [char for char in dict.fromkeys(text) if char not in PRINTABLE]


def describe(char: str) -> str:
    name = f"U+{ord(char):04X} {unicodedata.name(char, '')}".strip()
    return f"'{char}' ({name})" if char.isprintable() else name
