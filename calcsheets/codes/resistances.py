"""What any code's clauses find for a cross-section. A value that a code has no use for stays None."""

from typing import NamedTuple

from calcsheets.calc.quantities import Quantity, magnitude


class SectionClass(NamedTuple):
    """`number` runs from 1 to 4. An `obstacle` says why the bending resistance cannot be worked.

    With `flanges_only`, the flanges are given the whole moment and the web only the shear. `c_f` and `c_w`
    are the flat widths that were classed.
    """

    number: int
    name: str
    obstacle: str = ""
    flanges_only: bool = False
    c_f: Quantity = None
    c_w: Quantity = None


class Bending(NamedTuple):
    """The Eurocode's has the modulus `W` of its class, and in Class 4 the area lost from the flange."""

    section_class: SectionClass
    M_c_Rd: Quantity
    W: Quantity = None
    Delta_A_f: Quantity = None
    beta_b: Quantity = None


class Shear(NamedTuple):
    """`V_b_Rd` is None unless the web can buckle in shear."""

    A_v: Quantity
    V_c_Rd: Quantity
    eta: Quantity = None
    V_b_Rd: Quantity = None

    @property
    def V_Rd(self) -> Quantity:
        """The lower of the two resistances."""
        if self.V_b_Rd is not None and magnitude(self.V_b_Rd, "kN") < magnitude(self.V_c_Rd, "kN"):
            return self.V_b_Rd
        return self.V_c_Rd
