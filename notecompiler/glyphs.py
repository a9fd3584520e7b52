"""The characters that the note's fonts can print, and the LaTeX for those that cannot stand as they are."""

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

TEX: dict[str, str] = {
    **{entry[0]: rf"\ensuremath{{\{entry[1:]}}}" for entry in f"{_GREEK} {_SIGNS}".split()},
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


def unprintable(text: str) -> int | None:
    """The index of the first character that the fonts lack."""
    if PRINTABLE.issuperset(text):
        return None
    return next(index for index, char in enumerate(text) if char not in PRINTABLE)


def describe(char: str) -> str:
    name = f"U+{ord(char):04X} {unicodedata.name(char, '')}".strip()
    return f"'{char}' ({name})" if char.isprintable() else name
