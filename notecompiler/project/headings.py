"""The headings of a table of layers, as French reports write them."""

import re
from dataclasses import dataclass

from notecompiler.project import marks, units
from notecompiler.project.soils import Layer
from notecompiler.project.values import folded

REMARKS, BOTTOM, THICKNESS = "(remarks)", "(bottom)", "(thickness)"
# Without case, accents or spaces. Primes and stars are dropped too, but from γ', which is another weight.
_SPELLINGS = {
    "name": "noms?|couches?|sols?|layer|nature(?:dusol)?|formation|facies|lithologie|horizon|designation",
    "top": "(?:cote|niveau|altitude|z)?(?:du|de)?toit(?:dela|de)?(?:couche)?|cote(?:sup|superieure|haute)?|zsup",
    "gamma": "(?:poidsvolumique(?:humide|total)?)?(?:(?:γ|gamma)(?:h|hum|humide|t)?)?",
    "gamma_sat": "(?:poidsvolumiquesature)?(?:(?:γ|gamma)sat(?:ure)?)?",
    "gamma_prime": "poidsvolumiquedejauge(?:(?:γ|gamma)['’′´`])?|(?:γ|gamma)(?:['’′´`]|prime|dej|dejauge|sub)",
    "gamma_dry": "(?:poidsvolumiquesec)?(?:(?:γ|gamma)(?:d|sec|dry))?",
    "phi": "(?:(?:anglede)?frottement(?:interne|effectif)?)?(?:(?:φ|phi)k?)?",
    "c": "(?:cohesion(?:effective|drainee)?)?(?:ck?)?",
    "cu": "(?:cohesionnondrainee)?(?:[cs]uk?)?",
    "em": "(?:module(?:pressiometrique|menard))?(?:em)?",
    "pl": "(?:pressionlimite(?:nette)?)?(?:plm?)?",
    "alpha": "(?:coef(?:ficient)?rheologique)?(?:α|alpha)?",
    "k0": "k[0o]",
    "permeability": "permeabilite(?:k)?",
    "head": "(?:niveau|cote)?piezo(?:metrique)?",
    BOTTOM: "(?:cote|niveau|z)?(?:dela|de|du)?(?:base|mur)|cote(?:inf|inferieure|basse)|zinf|bottom",
    THICKNESS: "ep|epaisseur|thickness",
    # Remarks, row numbers, and test results that the calculation has no use for.
    REMARKS: "(?:remark|remarque|comment|commentaire|observation|note|description|sondage|source)s?|no?|numero|#"
    "|pf|qc|rp|n?spt|em?/pl|ip|wl|wn?|ν|nu|vbs|(?:classe)?gtr",
}
_BY_UNIT = {"m/s": "permeability", "kN/m3": "subgrade"}  # what a column headed k, kh or ks gives
# A cell set in the Symbol font holds private characters, or the Latin letter of the same key.
_SYMBOL_FONT = str.maketrans("\uf067\uf06a\uf066\uf061\uf0a2\uf0b0ϕɸɣ", "γφφα'°φφγ")
_LOST_GREEK = re.compile(r"(?:\?|[gjfa¿]|ph?\?)['’′]?_?(?:h|sat|d)?")


@dataclass(frozen=True)
class Heading:
    """`key` is a layer's, one of the three above, or else the heading as it was typed."""

    key: str
    unit: str = ""

    @property
    def is_known(self) -> bool:
        return self.key in Layer.model_fields or self.key in _SPELLINGS

    @property
    def lost_its_greek(self) -> bool:
        return _LOST_GREEK.fullmatch(self.key) is not None


def unit_in(text: str, own_datum: str = "") -> str | None:
    """The unit or the datum that the whole text states: empty for a dash, and None where it states something else."""
    bare = re.sub(r"^(?:en|in) ", "", re.sub(r"[()\[\]\s]+", " ", _plain(text)).strip())
    if bare in ("", "-", "–", "—", "/", "sans unité", "*"):
        return ""
    return bare if units.is_unit(bare) or units.datum(bare, own_datum) else None


def heading(text: str, own_datum: str = "") -> Heading:
    """`Toit (m)`, `φ' [°]`, `Em en MPa`, or a name with its unit on a second line."""
    name = _plain(" ".join(text[:200].split()))
    unit = ""
    for gap in re.finditer(r",? (?=\S)|(?=[(\[°])", name):
        if gap.start() and (stated := unit_in(name[gap.end() :], own_datum)) is not None:
            name, unit = name[: gap.start()], stated
            break
    else:
        # What else is between brackets is a symbol, or a unit that the numbers will then be refused for.
        bracketed = re.fullmatch(r"(.+?) ?[(\[](.*)[)\]]", name)
        if bracketed and not Heading(_key(name, "")).is_known:
            name, unit = bracketed[1], bracketed[2]
    return Heading(_key(name, unit), unit)


def _plain(text: str) -> str:
    """Return the text with true Greek letters, and without its footnote marks."""
    return marks.heading_without_calls(text.translate(_SYMBOL_FONT))


def with_unit(column: Heading, unit: str) -> Heading:
    return Heading(column.key if column.is_known else _key(column.key, unit), unit)


def _key(name: str, unit: str) -> str:
    name = folded(name)
    if name in Layer.model_fields or not name or (name.startswith("(") and name in _SPELLINGS):
        return name
    letters = re.sub(r"[_.,:()]", "", name)
    if not re.search("γ|gamma|poids", letters):
        letters = re.sub("['’′´`*]", "", letters)
    if letters in ("k", "kh", "ks"):
        return next((key for own, key in _BY_UNIT.items() if units.size(unit, own)), name)
    spellings = {key: key.replace("_", "") for key in Layer.model_fields} | _SPELLINGS
    return next((key for key, pattern in spellings.items() if letters and re.fullmatch(pattern, letters)), name)
