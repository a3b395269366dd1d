"""Steps of EN 1993-1-1 to reuse on a sheet of your own. They check units, but not their range of validity."""

from calcsheets.api.steps import reused as _reused
from calcsheets.codes import critical_moment as _formula
from calcsheets.codes import curves as _curves
from calcsheets.codes import end_moment_factors as _c_factors
from calcsheets.codes.en1993 import buckling as _buckling
from calcsheets.codes.en1993 import grades as _grades
from calcsheets.codes.en1993 import resistance as _resistance
from calcsheets.codes.en1993 import slenderness as _slenderness

_CODE = "EN 1993-1-1"

material_factor = _reused(_grades.material_factor, _CODE)
bending_resistance = _reused(_resistance.bending_resistance, _CODE)
rolled_shear_area = _reused(_resistance.rolled_shear_area, _CODE)
shear_resistance = _reused(_resistance.shear_resistance, _CODE)
quadratic_c1 = _reused(_c_factors.quadratic_c1, "")
critical_moment = _reused(_formula.critical_moment, _CODE)
critical_moment_raised = _reused(_formula.critical_moment_raised, _CODE)
slenderness = _reused(_slenderness.slenderness, _CODE)
reduction_factor = _reused(_curves.reduction_factor, _CODE)
rolled_reduction_factor = _reused(_buckling.rolled_reduction_factor, _CODE)
modification_factor = _reused(_buckling.modification_factor, _CODE)
modified_reduction_factor = _reused(_buckling.modified_reduction_factor, _CODE)
buckling_resistance = _reused(_buckling.buckling_resistance, _CODE)
