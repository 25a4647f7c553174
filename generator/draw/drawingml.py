"""A scene as one group of PowerPoint shapes.

python-pptx numbers a freeform by scanning the whole slide, which takes quadratic time, and its fast
mode repeats ids. So the shapes are written here, and it keeps the rest of the file.
"""

from xml.sax.saxutils import escape, quoteattr

from .layout import Box, bounds
from .master import FONT, emu
from .scene import LOWERED, RAISED, Dot, Image, Lines, Polygon, Run, Scene, Text
from .theme import Style

Shape = Polygon | Lines | Dot | Text
BASELINES = {RAISED: "30000", LOWERED: "-25000"}  # as PowerPoint's own buttons set them
_ALIGNMENT = {"start": "l", "middle": "ctr", "end": "r"}
_NAMESPACES = (
    'xmlns:a="http://schemas.openxmlformats.org/drawingml/2006/main" '
    'xmlns:p="http://schemas.openxmlformats.org/presentationml/2006/main"'
)


def _frame(box: Box, offset: str = "off", extent: str = "ext") -> str:
    return f'<a:{offset} x="{emu(box.x)}" y="{emu(box.y)}"/><a:{extent} cx="{emu(box.width)}" cy="{emu(box.height)}"/>'


def _fill(role: str | None, style: Style) -> str:
    if not role:
        return "<a:noFill/>"
    colour = style.colour(role).removeprefix("#").upper()
    return f'<a:solidFill><a:srgbClr val="{colour}"/></a:solidFill>'


def _freeform(item: Polygon | Lines, box: Box, style: Style) -> str:
    steps = []
    for path in item.paths:
        for n, (x, y) in enumerate(path):
            step = "a:moveTo" if n == 0 else "a:lnTo"
            steps.append(f'<{step}><a:pt x="{emu(x - box.x)}" y="{emu(y - box.y)}"/></{step}>')
        if isinstance(item, Polygon):
            steps.append("<a:close/>")
    fill = item.fill if isinstance(item, Polygon) else None
    dash = '<a:prstDash val="dash"/>' if isinstance(item, Lines) and item.dashed else ""
    return (
        '<a:custGeom><a:avLst/><a:gdLst/><a:ahLst/><a:cxnLst/><a:rect l="l" t="t" r="r" b="b"/><a:pathLst>'
        f'<a:path w="{emu(box.width)}" h="{emu(box.height)}">{"".join(steps)}</a:path></a:pathLst></a:custGeom>'
        f"{_fill(fill, style)}"
        f'<a:ln w="{emu(item.width)}">{_fill(item.stroke, style)}{dash}</a:ln>'
    )


def _run(run: Run, item: Text, style: Style) -> str:
    size = max(100, 10 * round(10 * item.size))  # in hundredths of a point
    look = f'sz="{size}" b="{item.bold or run.bold:d}"'
    if run.italic:
        look += ' i="1"'
    if run.level:
        look += f' baseline="{BASELINES[run.level]}"'
    font = f'<a:rPr {look}>{_fill(item.fill, style)}<a:latin typeface="{FONT}"/></a:rPr>'
    return f"<a:r>{font}<a:t>{escape(style.words(run.text))}</a:t></a:r>"


def _words(item: Text, style: Style) -> str:
    runs = "".join(_run(run, item, style) for run in item.runs or [Run(item.text)])
    return (
        '<p:txBody><a:bodyPr wrap="square" lIns="0" tIns="0" rIns="0" bIns="0" anchor="t"><a:noAutofit/></a:bodyPr>'
        f'<a:lstStyle/><a:p><a:pPr algn="{_ALIGNMENT[item.anchor]}"/>{runs}</a:p></p:txBody>'
    )


def _shape(item: Shape, box: Box, number: int, style: Style) -> str:
    kind = ""
    words = ""
    if isinstance(item, Polygon | Lines):
        name = "Freeform"
        geometry = _freeform(item, box, style)
    elif isinstance(item, Dot):
        name = "Oval"
        geometry = (
            f'<a:prstGeom prst="ellipse"><a:avLst/></a:prstGeom>{_fill(item.fill, style)}<a:ln><a:noFill/></a:ln>'
        )
    else:
        name = "Text"
        geometry = '<a:prstGeom prst="rect"><a:avLst/></a:prstGeom><a:noFill/>'
        kind = ' txBox="1"'
        words = _words(item, style)
    return (
        f'<p:sp><p:nvSpPr><p:cNvPr id="{number}" name="{name} {number}"/><p:cNvSpPr{kind}/><p:nvPr/></p:nvSpPr>'
        f"<p:spPr><a:xfrm>{_frame(box)}</a:xfrm>{geometry}</p:spPr>{words}</p:sp>"
    )


def group(scene: Scene, description: str, first_id: int, style: Style) -> str:
    """The XML of a scene as one group of shapes. The group has the id `first_id`, and its shapes the next ones."""
    items = [(item, bounds(item)) for item in scene.flat() if not isinstance(item, Image)]
    corners = [[(box.x, box.y), (box.x + box.width, box.y + box.height)] for _, box in items]
    whole = bounds(Lines(corners, ""))
    shapes = "".join(_shape(item, box, n, style) for n, (item, box) in enumerate(items, first_id + 1))
    return (
        f'<p:grpSp {_NAMESPACES}><p:nvGrpSpPr><p:cNvPr id="{first_id}" name="Figure" '
        f"descr={quoteattr(style.words(description))}/><p:cNvGrpSpPr/><p:nvPr/></p:nvGrpSpPr>"
        f"<p:grpSpPr><a:xfrm>{_frame(whole)}{_frame(whole, 'chOff', 'chExt')}</a:xfrm></p:grpSpPr>{shapes}</p:grpSp>"
    )
