"""What pint calls the units and dimensions that we call otherwise."""

PINT_NAMES = {"in": "inch", "%": "percent", "rad": "radian", "deg": "degree"}
BASES = {"m": "[length]", "kg": "[mass]", "s": "[time]", "K": "[temperature]", "rad": "[]"}
