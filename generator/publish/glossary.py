"""The terms that verdicts use."""

from typing import NamedTuple


class Term(NamedTuple):
    name: str
    meaning: str
    forms: tuple[str, ...] = ()  # the words in a verdict that link here

    @property
    def anchor(self) -> str:
        return self.name.lower().replace(" ", "-")


GLOSSARY = (
    Term(
        "Balcony",
        "A row of a bucket with only one of its three cells open. Under a reasonable rotation model only an I "
        "gets past it.",
        ("balcony", "balconied"),
    ),
    Term(
        "Bucket", "A shaft three columns wide with a notch every six rows. Each stands for one triple of the partition."
    ),
    Term(
        "Ceiling discrepancy",
        "Under a balcony, the second and third columns end one to three rows apart. I's cannot fill both.",
        ("ceiling discrepancy",),
    ),
    Term(
        "Complete",
        "A gadget is complete if the pieces of any number can all go into one bucket and leave it at rest.",
        ("Complete",),
    ),
    Term(
        "Configuration",
        "The state of all the buckets together. Buckets at rest are interchangeable, so only the disturbed "
        "ones are listed.",
        ("configuration", "configurations"),
    ),
    Term(
        "Detector",
        "Code that finds one of the paper's named obstructions and marks its cells. It says why a bucket is "
        "lost; the search says whether.",
        ("Detectors",),
    ),
    Term(
        "Fails",
        "The engine found that the claim is false within the stated scope. For a question such as whether a "
        "bucket can be filled, this is an answer and not a fault.",
    ),
    Term(
        "Fillable",
        "A bucket is fillable if some play of LG, LS, Sq and I, as many as needed, fills it exactly. "
        "Unfillable means that none does.",
        ("fillable", "unfillable"),
    ),
    Term(
        "Filler",
        "The five pieces LG, LS, LG, LG, Sq. A number a is spelled with a of them, and each adds six rows to "
        "its bucket.",
        ("filler", "fillers"),
    ),
    Term(
        "Floored notch",
        "An open notch under a balcony, with the row beneath it filled in the pattern 011, 110 or 111. An I "
        "cannot fill it without leaving a hole, or cannot turn into it at all.",
        ("floored notch",),
    ),
    Term("Gadget", "A bucket shape together with the initiator, filler and terminator that spell a number."),
    Term(
        "Holds",
        "The engine confirmed the claim within the stated scope. The scope names the rotation models and any "
        "bound; a bounded check says nothing beyond its bound.",
    ),
    Term("Hole", "An open cell with no path to the top of its bucket.", ("hole",)),
    Term(
        "Initiator",
        "The pieces I, LG, Sq that begin a number. They turn an unprepped bucket into an overflat one.",
        ("initiator",),
    ),
    Term(
        "Lock",
        "The last three columns of the board. They keep every row from clearing until the key, a piece that "
        "occurs only once, opens them.",
        ("lock",),
    ),
    Term("Notch", "A slot two cells deep in the right wall of a bucket.", ("notch", "notches")),
    Term("Overflat", "A bucket filled level to one row above a notch.", ("overflat",)),
    Term(
        "Reasonable",
        "A rotation model is reasonable if it meets the four conditions of Section 5.3, which are all that the "
        "proof asks of it.",
        ("reasonable",),
    ),
    Term(
        "Referee",
        "A small, literal reading of the rules that checks a play move by move. Every play and filling shown "
        "here has been through it.",
        ("referee", "refereed"),
    ),
    Term(
        "Reservoir",
        "Empty rows under a second lock, to be filled with squares. They turn clearing the board into a large prize.",
        ("reservoir",),
    ),
    Term(
        "Rotation model",
        "The rule for turning a piece. Instantaneous: about its centre, needing only its new cells. "
        "Continuous: needing every cell it sweeps. Tetris: within a fixed box. SRS: today's rule, with wall kicks.",
        ("rotation",),
    ),
    Term(
        "Sound",
        "A gadget is sound if every way of playing a number, other than all in one bucket and ending at rest, "
        "leaves some bucket unfillable.",
        ("Sound", "sound"),
    ),
    Term(
        "Spurned notch",
        "An open notch whose row is filled in the second column, so that nothing can slide in.",
        ("spurned notch",),
    ),
    Term("Staging area", "The empty rows above the buckets, where pieces are turned and lined up.", ("staging",)),
    Term(
        "Sub-notch rectangle",
        "Under a balcony, a pit one to three cells deep just below an open notch, in the second or third column.",
        ("sub-notch rectangle",),
    ),
    Term(
        "Tall-plateau",
        "A bucket with only its first column open for nine rows, up to two rows below a notch.",
        ("tall-plateau",),
    ),
    Term("Terminator", "The two squares that end a number and leave its bucket unprepped.", ("terminator",)),
    Term(
        "Trigger-happy",
        "A bucket filled level to two rows below a notch, but for the third cell of that top row.",
        ("trigger-happy",),
    ),
    Term(
        "Unapproachable",
        "A bucket filled level to two rows below a notch, but for the first cell of that top row. It cannot be filled.",
        ("unapproachable",),
    ),
    Term(
        "Undecided",
        "A search ran out of budget, or the rotation model allows no argument either way. It is never a polite no.",
    ),
    Term("Underflat", "A bucket filled level to just below a notch.", ("underflat",)),
    Term(
        "Unprepped",
        "A bucket at rest: filled to just below a notch, but for the top four cells of its first or its third column.",
        ("unprepped", "at rest"),
    ),
    Term(
        "Veranda",
        "An unbroken run of open cells in one column, closed above and below. Under a balcony, I's can fill it "
        "only if its length suits them.",
        ("veranda",),
    ),
)
