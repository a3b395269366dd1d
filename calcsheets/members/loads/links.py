"""Another member's reaction as a load."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from calcsheets.calc.check_sheet import CheckSheet
from calcsheets.calc.quantities import Quantity
from calcsheets.members.loads.keys import SupportName
from calcsheets.members.loads.words import INITIALS, case_words, suffix
from calcsheets.members.words import literal
from calcsheets.record import Carried, Member, Reaction, Share, Verdict
from calcsheets.record.errors import Refusal
from calcsheets.record.phrases import listed
from calcsheets.record.reactions import CASES

# No size of the member that carries it would close these checks.
FIXING_MOMENT, ROUGH_REACTION = "fixing_moment", "rough_reaction"


@dataclass(frozen=True)
class Link:
    """The load `number`, from 1, is `count` like reactions. It is `counted` if the job says how many."""

    number: int
    member: str
    support: SupportName | None
    count: float = 1.0
    counted: bool = False


@dataclass(frozen=True)
class Arrival:
    """A link, once the member that it names has been worked."""

    link: Link
    reaction: Reaction
    verdict: Verdict

    @property
    def shares(self) -> list[Share]:
        """Its characteristic forces, and those of any design or service loads."""
        return [share for share in self.reaction.forces if share.case in CASES and share.value.number]

    @property
    def origin(self) -> str:
        """In Markdown. It has no letter, which would change with the source's restraints."""
        return f"{literal(self.link.member)}, support {self.reaction.support}"


@dataclass(frozen=True)
class Connections:
    """What a member carries, and those of its own supports that are `seated`: not held against twist."""

    arrivals: tuple[Arrival, ...] = ()
    seated: tuple[SupportName | None, ...] = ()


def support_number(name: SupportName | None, last: int) -> int:
    """Of a member whose supports run from 1 to `last`."""
    if name == "right":
        return max(last, 2)
    return name if isinstance(name, int) else 1


def reaction_of(source: Member, support: SupportName | None) -> Reaction:
    """A Refusal, for the key `reaction` or `support`, says why it has none there."""
    numbers = [reaction.support for reaction in source.reactions]
    if not numbers:
        cure = "in its Python, pass them on with sheet.offer_reaction(...)"
        raise Refusal("reaction", f"{source.id} offers no reactions; {cure}")
    if support is None and numbers[1:]:
        cure = 'say which bears here: "left", "right" or its number'
        raise Refusal("support", f"{source.id} has {len(numbers)} supports; {cure}")
    if found := source.reaction_at(support_number(support, max(numbers)) if support else numbers[0]):
        return found
    has = f"supports {listed(map(str, numbers))}" if numbers[1:] else f"only support {numbers[0]}"
    lacked = f"support {support}" if isinstance(support, int) else f"{support} support"
    raise Refusal("support", f"{source.id} has no {lacked}; it has {has}, numbered from the left")


def arrive(link: Link, source: Member) -> Arrival:
    """The reaction that the link names, or a Refusal."""
    try:
        return Arrival(link, reaction_of(source, link.support), source.verdict)
    except Refusal as refusal:
        raise Refusal(f"loads[{link.number}].{refusal.key}", refusal.message) from None


def share_words(share: Share) -> str:
    """Such as "Variable (category H)"."""
    words = case_words(share.case, share.superimposed)
    return f"{words} (category {share.category})" if share.category else words


def cite_shares(sheet: CheckSheet, arrival: Arrival) -> Iterator[tuple[Share, Quantity]]:
    """State each share as its source prints it, for a formula to work a load from."""
    for share in arrival.shares:
        name = f"R_{INITIALS[share.case]}_{arrival.link.number}{suffix(share, arrival.shares)}"
        yield share, sheet.cite(name, share, f"{share_words(share)} reaction", arrival.origin)


def unsound_source(member: str, verdict: Verdict) -> str:
    """The warning, in Markdown, for a member that takes a load from one that does not pass."""
    state = "fails" if verdict == "fail" else "is incomplete"
    return f"It carries {literal(member)}, which {state}. That load may change when it is put right."


def rough_source(member: str) -> str:
    """Why, in Markdown, a `rough` reaction of this member is not relied on."""
    return (
        f"{literal(member)} takes a row of only a few members as a uniform load, so its reaction may be well "
        "short. In its loads, list where they bear with at, in place of spacing."
    )


def report_arrivals(sheet: CheckSheet, arrivals: Sequence[Arrival], moment_would_be: str) -> None:
    """Record what is carried, and say what in it is unsound or cannot be taken."""
    sheet.carry(Carried(a.link.member, a.reaction.support, a.link.count, a.link.counted) for a in arrivals)
    for member, verdict in dict.fromkeys((a.link.member, a.verdict) for a in arrivals if a.verdict != "pass"):
        sheet.warning(unsound_source(member, verdict))
    for member in dict.fromkeys(a.link.member for a in arrivals if a.reaction.rough):
        sheet.rule(ROUGH_REACTION, "Reaction of a carried member", "incomplete", rough_source(member))
    built_in = (a for a in arrivals if any(share.value.number for share in a.reaction.moments))
    for origin in dict.fromkeys(arrival.origin for arrival in built_in):
        reason = (
            f"{origin} is built in. Its force is carried here, but its fixing moment {moment_would_be}, "
            "which is not checked. Make that end simply supported, or continue the member over its support."
        )
        sheet.rule(FIXING_MOMENT, "Fixing moment of a carried member", "incomplete", reason)
