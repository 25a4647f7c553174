"""Text as pdflatex can set it with no package: Latin letters and their accents, Greek, and the usual symbols."""

import unicodedata


def _table(entries: str, form: str = "{}") -> dict[str, str]:
    """From words such as `±pm`: a character, and then its command."""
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
_ACCENTS = {
    mark: f"\\{command}{{{{{{}}}}}}"
    for mark, command in zip(
        "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327\u0323\u0331",
        "`'^~=u.\"rHvcdb",
        strict=True,
    )
} | {"\u0328": r"{{\fontencoding{{T1}}\selectfont\k{{{}}}}}", "\u0326": "\\textcommabelow{{{}}}"}


def _accented(ch: str) -> str | None:
    letter, *marks = list(unicodedata.normalize("NFD", ch))
    text = _character(letter) if marks else None
    if text is None:
        return None
    if marks == ["\u0338"]:
        return f"$\\not{text[1:]}" if text.startswith("$") else None
    for mark in marks:
        if mark not in _ACCENTS:
            return None
        text = _ACCENTS[mark].format(text.removesuffix("{}"))
    return text


def _lookalike(ch: str) -> str | None:
    """Ligatures, fractions, raised and lowered signs, wide forms and odd spaces, spelled with plainer characters."""
    parts = [_character(part) for part in plain] if (plain := unicodedata.normalize("NFKC", ch)) != ch else [None]
    if None in parts:
        return None
    forms = {"<super>": "\\textsuperscript{{{}}}", "<sub>": "\\textsubscript{{{}}}"}
    return forms.get(unicodedata.decomposition(ch).split()[0], "{}").format("".join(map(str, parts)))


def _character(ch: str) -> str | None:
    if ch in _ESCAPES or ch.isascii():
        return _ESCAPES.get(ch, ch if ch.isprintable() else " ")
    return "" if unicodedata.category(ch) == "Cf" else _accented(ch) or _lookalike(ch)


def unsettable(text: str) -> list[str]:
    return [ch for ch in dict.fromkeys(unicodedata.normalize("NFC", text)) if _character(ch) is None]


def escape(text: str) -> str:
    """Text that stays text. A character that pdflatex has no glyph for is written as its code point."""
    written = ((ch, _character(ch)) for ch in unicodedata.normalize("NFC", text))
    return "".join(f"[U+{ord(ch):04X}]" if tex is None else tex for ch, tex in written)
