"""Which curve a section takes: EN 1993-1-1 Tables 6.4 and 6.5, the UK annex and the ENV."""

import pytest
from beam_support import beam, end_moments
from clause_support import ABOVE, BELOW, Plates, box, chi, stated
from pytest import approx

from calcsheets import CalcsheetsError

TABLE_6_3 = {"a": 0.21, "b": 0.34, "c": 0.49, "d": 0.76}
ENV = {"code": "ENV 1993-1-1"}


def shaped(kind, ratio):
    """A section with this h/b, of the narrower flange."""
    if kind == "hollow":
        return box(150 * ratio, 150, 12)
    bottom = (200, 15) if kind == "unequal" else None
    return Plates(150 * ratio - 30, 10, 150, 15, bottom, r=0 if kind == "welded" else 12).keys()


@pytest.mark.parametrize(
    ("keys", "kind", "limit", "curves", "plateau", "beta"),
    [
        ({"method": "general"}, "rolled", 2, "ab", 0.2, 1),
        ({"method": "general"}, "welded", 2, "cd", 0.2, 1),
        ({"method": "general"}, "unequal", 2, "cd", 0.2, 1),
        ({"method": "general"}, "hollow", 2, "dd", 0.2, 1),
        ({"method": "rolled"}, "rolled", 2, "bc", 0.4, 0.75),
        ({"method": "rolled"}, "welded", 2, "cd", 0.4, 0.75),
        ({"method": "rolled", "annex": "UK"}, "rolled", 2, "bc", 0.4, 0.75),
        ({"method": "rolled", "annex": "UK"}, "rolled", 3.1, "cd", 0.4, 0.75),
        ({"method": "rolled", "annex": "UK"}, "hollow", 2, "bc", 0.4, 0.75),
        ({"method": "rolled", "annex": "UK"}, "hollow", 3.1, "cd", 0.4, 0.75),
        ({"method": "rolled", "annex": "UK"}, "welded", 2, "cd", 0.2, 1),
        (ENV, "rolled", 2, "aa", 0.2, 1),
        (ENV, "welded", 2, "cc", 0.2, 1),
        (ENV, "unequal", 2, "cc", 0.2, 1),
    ],
)
def test_the_curve_on_each_side_of_its_limit_on_h_over_b(keys, kind, limit, curves, plateau, beta):
    for side, curve in zip((BELOW, ABOVE), curves, strict=True):
        found = beam(end_moments(80, 80), section=shaped(kind, limit * side), mcr="200 kNm", **keys)
        expected = chi(TABLE_6_3[curve], found.value("ltb", "lambda_bar_LT"), plateau, beta)
        assert found.value("ltb", "chi_LT") == approx(expected)


def test_6_3_2_3_is_refused_where_there_is_no_curve():
    def checked(kind, ratio, **keys):
        return beam(end_moments(80, 80), section=shaped(kind, ratio), method="rolled", **keys)

    assert stated(checked("welded", 3.1 * BELOW, annex="UK"), "alpha_LT") == 0.76
    for kind, ratio, annex in (("welded", 3.1 * ABOVE, "UK"), ("unequal", 2, None), ("hollow", 2, None)):
        with pytest.raises(CalcsheetsError, match="method"):
            checked(kind, ratio, annex=annex)
