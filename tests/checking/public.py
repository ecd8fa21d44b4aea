"""The ids that docs/interface.md named in release 0.2.0. Each must exist in every later release."""

import re

_L = r"[^.]+"
_S = r"(undamaged|damaged|repaired|whatif|patched)"
_TRUCK = r"(Type3|Type3S2|Type3-3|SU[4-7])"
_V = rf"(inventory|operating|{_TRUCK}|lane|NRL|EV2|EV3|vehicle_\d+)"
_K = r"(aci_2017|aci_2008|aashto|fib|tr55|cnr|isis|mbrace)"
_RATING = "RF|governs|station|tons|posting|flexure|negative|shear|tie"
_PATTERNS = (
    r"girder\.(A|I|yb)",
    rf"{_L}\.loads\.(M_girder|M_deck|M_DC2|M_DW|M_LL_lane|g_moment|M_LL|M_extreme)",
    rf"{_L}\.losses\.long_term",
    rf"{_L}\.{_S}\.(A|yb|Ix|Iy|Ixy|f_min_permanent|f_max_permanent|f_min_service3|f_max_service1)",
    rf"{_L}\.repaired\.(patch_f_min_permanent|patch_f_min_service3)",
    rf"{_L}\.{_S}\.(Mn|phi|RF_inventory|RF_operating|RF_peak|governs|RF_spall|RF_service3)",
    rf"{_L}\.repaired\.(without_frp\.Mn|frp\.Mr|frp\.failure_mode)",
    rf"{_L}\.{_S}\.RF_legal\.{_TRUCK}",
    rf"{_L}\.(category|category_harries|recommendation)",
    rf"{_L}\.rating\.{_S}\.({_V}\.({_RATING}|interface|service)|RF_legal|RF_fatigue)",
    rf"{_L}\.girder\.g_shear",
    r"rating\.restriction\.finding",
    rf"{_L}\.guides\.{_K}\.(nominal\.Mn|design\.Mr|(nominal|design)\.(epsilon_fe|failure_mode))",
    rf"{_L}\.nonlinear\.{_S}\.(load|failure_mode|station|deflection|cracked_length)",
    rf"{_L}\.nonlinear\.{_S}\.(camber|cracking_load|remaining)",
    rf"{_L}\.{_S}\.({_V}\.({_RATING}|bond)|RF_legal)",
    rf"{_L}\.{_S}\.(simple|hinged|continuous)\.(shear|tie|flexure|negative)\.(shortfall|from|to|length)",
    rf"{_L}\.({_S}\.bond_shear|repaired\.encasement)\.V_n",
    rf"{_L}\.repaired\.tie\.plies\.[1-4]\.(aci_2017|aci_2002|fixed)\.strength",
    rf"{_L}\.{_S}\.(failure|P)",
)
_PUBLIC = re.compile("|".join(_PATTERNS))


def public_ids(results):
    """Those of a results file: its inputs that have a key, and the results that the page names."""
    values = results["values"]
    ends = {id.split(".")[0] for id in values if re.fullmatch(rf"{_L}\.{_S}\.RF_legal", id)}
    # An end has none of the ids of a location in the span.
    spans_only = tuple(f"{end}.{part}." for end in ends for part in ("loads", "losses", "girder"))
    named = {id for id in values if _PUBLIC.fullmatch(id) and not id.startswith(spans_only)}
    return named | {id for id, value in values.items() if value.get("key")}


def public_checks(results):
    """The page names one check, `G3.damaged.flexure`. These are all that have its form."""
    return {id for id in results["checks"] if re.fullmatch(rf"{_L}\.{_S}\.[^.]+", id)}
