"""Comparing Appendix C's panels and reasons with the computed cases."""

from collections.abc import Iterator
from typing import NamedTuple

from ....proof.buckets.families import FAMILIES
from ....proof.buckets.obstructions import Kind
from ....proof.gadgets.gadget import PAPER
from ....proof.paper.appendix_c import Member, Pattern, by_pattern, span
from ....proof.paper.single_steps import can_last
from ....rules.rotation import Rotation
from ....spec.files.source import slug
from ....spec.kinds.paper import CasesSpec, DrawnCase, meets
from ...drawings.bucket import filling_panel, judged_panel, reason
from ...model.figure import Erratum, Panel
from ...model.plain_words import OBSTRUCTIONS
from ...model.words import cells_text, listed, models
from ...proofs import Shared

Found = dict[Rotation, list[Member]]

_MEANINGS = {
    "green": "green, for a bucket that stays in play",
    "yellow": "yellow, for a bucket that cannot be filled",
    "red": "red, for a bucket with cells sealed off",
}


class Match(NamedTuple):
    """A panel of the paper, the computed placement that it draws, and what is wrong with it."""

    drawn: DrawnCase
    member: Member | None
    errata: list[Erratum]


def said(drawn: DrawnCase) -> str:
    claims = [claim if when == "always" else f"{claim} for {when}" for when, claim in drawn.says.items()]
    return "; ".join(claims) or "nothing"


def _in_plain_words(claim: str) -> str:
    if claim in OBSTRUCTIONS:
        return OBSTRUCTIONS[claim]
    return f"the kind of bucket that it calls {claim}" if claim in FAMILIES else claim


def _claim(drawn: DrawnCase) -> str:
    """What the paper says of a panel, without its names for obstructions."""
    findings = []
    for when, claim in drawn.says.items():
        findings.append(_in_plain_words(claim) if when == "always" else f"for {when}, {_in_plain_words(claim)}")
    return f"Its drawing is coloured {_MEANINGS[drawn.colour]}. Its text finds: {'; '.join(findings) or 'nothing'}."


def _borne_out(claim: str, member: Member) -> bool:
    after = member.after
    if claim in after.kinds:
        return not after.fillable
    if claim == "valid":
        return not after.obstructions
    if after.name and after.name.family == claim:
        return True
    return claim in FAMILIES and member.stillborn


def _claims_about(drawn: DrawnCase, members: list[Member]) -> list[tuple[str, Member]]:
    """Each of a panel's claims, with each placement that it is about."""
    pairs = []
    for when, claim in drawn.says.items():
        pairs += [(claim, member) for member in members if meets(when, member.indices)]
    return pairs


def _colour(member: Member) -> str:
    if Kind.HOLE in member.after.kinds:
        return "red"
    return "yellow" if member.after.kinds else "green"


def _under_any_model(found: Found) -> list[Member]:
    return [member for members in found.values() for member in members]


class Comparison:
    """Matches the paper's panels with the computed placements, and collects the errata where they differ."""

    def __init__(self, spec: CasesSpec, found: Found, shared: Shared) -> None:
        self._shared = shared
        self.spec = spec
        self.found = found
        self.hanging = FAMILIES[spec.family].hanging
        self.patterns = {rotation: by_pattern(members) for rotation, members in found.items()}
        self.drawn_patterns: set[Pattern] = set()
        self.matches = [self._match(drawn) for drawn in spec.paper]
        self.errata = [erratum for match in self.matches for erratum in match.errata]
        if spec.paper:
            self.errata += self._left_out()

    def valid(self, member: Member) -> bool:
        """Whether the bucket that a placement leaves can occur in a play that gets to the end of a number.

        Without a proof of the gadget, every placement counts as valid.
        """
        proof = self._shared.proof_of(PAPER, self.spec.rotations)
        return not proof or can_last(PAPER, proof, member.after.bucket.form)

    def _oversight(self, at: str, claim: str, computed: str, witness: list[Panel], missed: list[Member]) -> Erratum:
        """The erratum for placements that the paper's proof overlooks.

        It reports a false statement if any of the `missed` placements is valid, and otherwise a gap in the proof.
        """
        if any(map(self.valid, missed)):
            return Erratum(at, "argument", claim, computed, witness)
        if missed:
            computed += " No play through it gets to the end of a number, so the move is still not valid."
        return Erratum(at, "gap", claim, computed, witness, closed=True)

    def _where(self, members: list[Member]) -> str:
        words = span({member.indices for member in members}, self.hanging, self.spec.up_to)
        return f" for {words}" if words else ""

    def _witness(self, name: str, member: Member) -> Panel:
        note = self._where([member]).removeprefix(" for ")
        return judged_panel(name, member.after, member.earlier, member.cells, note)

    def _placement_in(self, drawn: DrawnCase) -> Member | None:
        wanted = (drawn.floor - 1, drawn.hanging, drawn.cells)
        for member in self.found[self.spec.rotation]:
            if (member.floor, member.indices[: self.hanging], member.cells) == wanted:
                return member
        return None

    def _match(self, drawn: DrawnCase) -> Match:
        member = self._placement_in(drawn)
        if member is None:
            claim = f"The piece can be placed at {cells_text(drawn.cells)}."
            return Match(drawn, None, [Erratum(drawn.panel, "misprint", claim, "It cannot get there.", [])])
        members_of = self.patterns[self.spec.rotation]
        pattern = max(member.patterns, key=lambda pattern: len(members_of[pattern]))
        self.drawn_patterns.add(pattern)
        family = {rotation: patterns.get(pattern, []) for rotation, patterns in self.patterns.items()}
        return Match(drawn, member, list(self._disagreements(drawn, family)))

    def _disagreements(self, drawn: DrawnCase, family: Found) -> Iterator[Erratum]:
        own = self.spec.rotation
        claims = {rotation: _claims_about(drawn, members) for rotation, members in family.items()}
        alive: Found = {}
        for rotation, pairs in claims.items():
            alive[rotation] = [member for claim, member in pairs if claim in list(Kind) and member.after.fillable]
        wrong = [member for claim, member in claims[own] if not _borne_out(claim, member) and member not in alive[own]]
        not_ruled_out = [member for claim, member in claims[own] if claim not in (*Kind, "blocked")]
        kept = [member for member in not_ruled_out if not member.stillborn and member not in wrong]
        yield from self._fillable(drawn, alive)
        yield from self._misprinted(drawn, wrong, family[own])
        yield from self._unfillable(drawn, kept, family)

    def _unfillable(self, drawn: DrawnCase, kept: list[Member], family: Found) -> Iterator[Erratum]:
        """Yields an erratum if the panel keeps a bucket that cannot be filled under any rotation model."""
        living = [member for member in _under_any_model(family) if member.after.fillable is not False]
        living_places = {(member.indices, member.cells) for member in living}
        dead = [member for member in kept if (member.indices, member.cells) not in living_places]
        if not dead:
            return
        computed = f"The bucket cannot be filled{self._where(dead)}: {dead[-1].after.search.reason}."
        witness = self._witness(f"{slug(drawn.panel)}-dead", dead[0])
        yield Erratum(drawn.panel, "unfillable", _claim(drawn), computed, [witness])

    def _fillable(self, drawn: DrawnCase, alive: Found) -> Iterator[Erratum]:
        """Yields an erratum if the panel names an obstruction in a bucket that can be filled."""
        rotations = [rotation for rotation, members in alive.items() if members]
        if not rotations:
            return
        name = slug(drawn.panel)
        members = alive[rotations[0]]
        first = members[0]
        filled, play = filling_panel(f"{name}-filled", first.after, [*first.earlier, first.cells], rotations[0])
        computed = f"The bucket can be filled{self._where(members)}, under {models(rotations)}."
        witness = [self._witness(name, first), filled]
        erratum = self._oversight(drawn.panel, _claim(drawn), computed, witness, _under_any_model(alive))
        yield erratum._replace(play=play)

    def _misprinted(self, drawn: DrawnCase, wrong: list[Member], family: list[Member]) -> Iterator[Erratum]:
        """Yields an erratum if the panel has the right verdict, but the wrong reason or colour."""
        if wrong:
            by_reason: dict[str, list[Member]] = {}
            for member in wrong:
                by_reason.setdefault(reason(member.after), []).append(member)
            found = [f"{why or 'an unnamed bucket'}{self._where(members)}" for why, members in by_reason.items()]
            shown = wrong[0]
            computed = f"Found instead: {listed(found)}."
        elif any(_colour(member) == drawn.colour for member in family):
            return
        else:
            shown = family[-1]
            computed = f"No bucket that it stands for calls for {drawn.colour}; this one would be {_colour(shown)}."
        witness = self._witness(f"{slug(drawn.panel)}-found", shown)
        yield Erratum(drawn.panel, "misprint", _claim(drawn), computed, [witness])

    def _left_out(self) -> Iterator[Erratum]:
        """Yields an erratum for each pattern of placements that no panel of the paper shows."""
        missing: dict[Pattern, Found] = {}
        for rotation, members in self.found.items():
            for member in members:
                if not member.stillborn and not self.drawn_patterns.intersection(member.patterns):
                    by_model = missing.setdefault(member.patterns[0], {})
                    by_model.setdefault(rotation, []).append(member)
        for n, (_, by_model) in enumerate(sorted(missing.items()), 1):
            members = next(iter(by_model.values()))
            fillable = [member for member in _under_any_model(by_model) if member.after.fillable]
            outcome = f"can be filled{self._where(fillable)}" if fillable else "cannot be filled"
            computed = f"This one is missing{self._where(members)}, under {models(list(by_model))}. It {outcome}."
            shown = fillable[0] if fillable else members[0]
            witness = self._witness(f"missing-{n}", shown)
            yield self._oversight(f"missing-{n}", "The panels show every placement.", computed, [witness], fillable)
