"""Steps of IS 800:2007 to reuse on a sheet of your own. They check units, but not their range of validity."""

from calcsheets.api.steps import reused as _reused
from calcsheets.codes import curves as _curves
from calcsheets.codes.is800 import buckling as _buckling
from calcsheets.codes.is800 import grades as _grades
from calcsheets.codes.is800 import resistance as _resistance

_CODE = "IS 800"

yield_ratio = _reused(_grades.yield_ratio, _CODE)
bending_strength = _reused(_resistance.bending_strength, _CODE)
shear_strength = _reused(_resistance.shear_strength, _CODE)
critical_moment = _reused(_buckling.critical_moment, _CODE)
critical_stress = _reused(_buckling.critical_stress, _CODE)
slenderness = _reused(_buckling.slenderness, _CODE)
reduction_factor = _reused(_curves.reduction_factor, _CODE, "8.2.2").renamed(
    lambda_bar_LT="lambda_LT", Phi_LT="phi_LT"
)
buckling_strength = _reused(_buckling.buckling_strength, _CODE)
