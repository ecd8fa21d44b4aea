"""The limit states, a module to each. A new one is a `LimitCheck`, listed here."""

from calc.studies.rating.limit_states import (
    fatigue,
    flexure,
    interface,
    service_i,
    service_iii,
    shear,
)

CHECKS = (
    flexure.POSITIVE,
    flexure.NEGATIVE,
    shear.SHEAR,
    shear.LONGITUDINAL,
    shear.AT_BEARING,
    shear.BOND,
    interface.INTERFACE,
    service_iii.SERVICE_III,
    service_i.SERVICE_I,
    fatigue.FATIGUE,
)
LIMIT_STATES = tuple(dict.fromkeys(check.limit for check in CHECKS))
STRENGTH_CHECKS = tuple(check for check in CHECKS if check.limit.is_strength)
