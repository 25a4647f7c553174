"""Text as pdflatex can set it with no package: Latin letters and their accents, Greek, and the usual symbols."""

import unicodedata


def _table(entries: str, form: str = "{}") -> dict[str, str]:
    """Maps characters to LaTeX commands, each put into `form`.

    An entry such as `±pm` is a character and its command.
    """
    return {entry[0]: form.format("\\" + entry[1:]) for entry in entries.split()}


_IN_T1 = r"{{\fontencoding{{T1}}\selectfont{}}}"  # the default encoding lacks these
_BLACKBOARD = r"$\ifdefined\mathbb\mathbb{{{0}}}\else\mathbf{{{0}}}\fi$"
_MATHS = """
    αalpha βbeta γgamma δdelta εvarepsilon ϵepsilon ζzeta ηeta θtheta ϑvartheta ιiota κkappa λlambda μmu νnu ξxi πpi
    ϖvarpi ρrho ϱvarrho σsigma ςvarsigma τtau υupsilon φvarphi ϕphi χchi ψpsi ωomega
    ΓGamma ΔDelta ∆Delta ΘTheta ΛLambda ΞXi ΠPi ΣSigma ΥUpsilon ΦPhi ΨPsi ΩOmega
    ±pm ∓mp ×times ÷div ·cdot ⋅cdot ∙bullet •bullet ∘circ ∗ast ⋆star ⋄diamond ∖setminus ∩cap ∪cup ⊎uplus ⊓sqcap ⊔sqcup
    ∧wedge ∨vee ¬neg ⊕oplus ⊖ominus ⊗otimes ⊘oslash ⊙odot ≀wr ⨿amalg △bigtriangleup ▽bigtriangledown ◁triangleleft
    ▷triangleright ≤le ≥ge ⩽le ⩾ge ≠ne ≈approx ≡equiv ∼sim ≃simeq ≅cong ≍asymp ≐doteq ∝propto ≪ll ≫gg ≺prec ≻succ
    ⪯preceq ⪰succeq ∈in ∉notin ∋ni ⊂subset ⊃supset ⊆subseteq ⊇supseteq ⊑sqsubseteq ⊒sqsupseteq ⊢vdash ⊣dashv ⊨models
    ⊥bot ⟂perp ⊤top ∣mid ∥parallel ⋈bowtie ⌣smile ⌢frown ∀forall ∃exists ∅emptyset ∞infty ∂partial ∇nabla √surd
    ∠angle ∑sum ∏prod ∐coprod ∫int ∮oint ⋂bigcap ⋃bigcup ⋀bigwedge ⋁bigvee ⨁bigoplus ⨂bigotimes ⨀bigodot ⨄biguplus
    ⨆bigsqcup ℵaleph ℏhbar ℓell ℘wp ℜRe ℑIm ⌈lceil ⌉rceil ⌊lfloor ⌋rfloor ⟨langle ⟩rangle ⋯cdots ⋮vdots ⋱ddots
    →to ←gets ↑uparrow ↓downarrow ↔leftrightarrow ↕updownarrow ⇒Rightarrow ⇐Leftarrow ⇑Uparrow ⇓Downarrow
    ⇔Leftrightarrow ⇕Updownarrow ↦mapsto ↗nearrow ↘searrow ↙swarrow ↖nwarrow ↪hookrightarrow ↩hookleftarrow
    ⟶longrightarrow ⟵longleftarrow ⟷longleftrightarrow ⟹Longrightarrow ⟸Longleftarrow ⟺Longleftrightarrow ⟼longmapsto
    ⇀rightharpoonup ⇁rightharpoondown ↼leftharpoonup ↽leftharpoondown ⇌rightleftharpoons
    ♠spadesuit ♣clubsuit ♡heartsuit ♢diamondsuit ♭flat ♮natural ♯sharp
"""
_ESCAPES = {
    # LaTeX reads these from UTF-8 by itself.
    **{ch: ch for ch in "¢£¤¥¦§¨©ª®¯´µ¶º¼½¾ƒˇ˘˝฿‖†‡‰‱※‽⁄⁎⁒₡₤₦₩₫€₱℃№℗℞℠™℧℮␢◦◯♪"},
    **{ch: f"\\{ch}" for ch in "#$%&_{}"},
    **dict(zip("ΑΒΕΖΗΙΚΜΝΟΡΤΧο", "ABEZHIKMNOPTXo", strict=True)),
    **_table(_MATHS, "${}$"),
    **_table("ßss ẞSS æae ÆAE øo ØO łl ŁL œoe ŒOE ıi ȷj …dots ¡textexclamdown ¿textquestiondown", "{}{{}}"),
    **_table("\\textbackslash ^textasciicircum ~textasciitilde |textbar", "{}{{}}"),
    **_table(
        "ðdh ÐDH þth ÞTH đdj ĐDJ ŋng ŊNG «guillemotleft »guillemotright ‹guilsinglleft ›guilsinglright "
        "„quotedblbase ‚quotesinglbase ␣textvisiblespace",
        _IN_T1,
    ),
    **{ch: _BLACKBOARD.format(letter) for ch, letter in zip("ℕℤℚℝℂℙ", "NZQRCP", strict=True)},
    "<": "$<$", ">": "$>$", '"': "''", "`": "{`}", "–": "--", "‒": "--", "—": "---", "―": "---", "‐": "-", "−": "$-$",
    "°": r"$^\circ$", "′": "$'$", "‘": "`", "’": "'", "“": "``", "”": "''", "\u00a0": "~",
}  # fmt: skip
# For each combining mark, a format string that takes the letter.
_ACCENTS = {
    "\N{COMBINING GRAVE ACCENT}": r"\`{{{}}}",
    "\N{COMBINING ACUTE ACCENT}": r"\'{{{}}}",
    "\N{COMBINING CIRCUMFLEX ACCENT}": r"\^{{{}}}",
    "\N{COMBINING TILDE}": r"\~{{{}}}",
    "\N{COMBINING MACRON}": r"\={{{}}}",
    "\N{COMBINING BREVE}": r"\u{{{}}}",
    "\N{COMBINING DOT ABOVE}": r"\.{{{}}}",
    "\N{COMBINING DIAERESIS}": r"\"{{{}}}",
    "\N{COMBINING RING ABOVE}": r"\r{{{}}}",
    "\N{COMBINING DOUBLE ACUTE ACCENT}": r"\H{{{}}}",
    "\N{COMBINING CARON}": r"\v{{{}}}",
    "\N{COMBINING CEDILLA}": r"\c{{{}}}",
    "\N{COMBINING DOT BELOW}": r"\d{{{}}}",
    "\N{COMBINING MACRON BELOW}": r"\b{{{}}}",
    "\N{COMBINING OGONEK}": r"{{\fontencoding{{T1}}\selectfont\k{{{}}}}}",
    "\N{COMBINING COMMA BELOW}": r"\textcommabelow{{{}}}",
}
_STRUCK_THROUGH = "\N{COMBINING LONG SOLIDUS OVERLAY}"


def _accented(ch: str) -> str | None:
    letter, *marks = list(unicodedata.normalize("NFD", ch))
    if not marks:
        return None
    text = _character(letter)
    if text is None:
        return None
    if marks == [_STRUCK_THROUGH]:
        if not text.startswith("$"):  # \not works only in mathematics.
            return None
        return r"$\not" + text.removeprefix("$")
    for mark in marks:
        if mark not in _ACCENTS:
            return None
        text = _ACCENTS[mark].format(text.removesuffix("{}"))
    return text


def _lookalike(ch: str) -> str | None:
    """LaTeX for a ligature, fraction, superscript, wide form or the like, from plainer characters. Otherwise None."""
    plain = unicodedata.normalize("NFKC", ch)
    if plain == ch:
        return None
    text = ""
    for part in plain:
        written = _character(part)
        if written is None:
            return None
        text += written
    decomposition = unicodedata.decomposition(ch)
    if decomposition.startswith("<super>"):
        return rf"\textsuperscript{{{text}}}"
    if decomposition.startswith("<sub>"):
        return rf"\textsubscript{{{text}}}"
    return text


def _character(ch: str) -> str | None:
    if ch in _ESCAPES:
        return _ESCAPES[ch]
    if ch.isascii():
        return ch if ch.isprintable() else " "
    if unicodedata.category(ch) == "Cf":  # an invisible format character
        return ""
    return _accented(ch) or _lookalike(ch)


def unsettable(text: str) -> list[str]:
    distinct = dict.fromkeys(unicodedata.normalize("NFC", text))
    return [ch for ch in distinct if _character(ch) is None]


def escape(text: str) -> str:
    """Escapes text for LaTeX. A character that pdflatex has no glyph for is written as its code point."""
    parts = []
    for ch in unicodedata.normalize("NFC", text):
        written = _character(ch)
        if written is None:
            written = f"[U+{ord(ch):04X}]"
        parts.append(written)
    return "".join(parts)
