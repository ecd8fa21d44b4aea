"""What to inspect and how to repair, by category. The substance is the WisDOT report's chapter 9."""

from __future__ import annotations

from calc.ledger import Sheet

ACTIONS = {
    "bottom": {
        "minor": "Remove loose concrete by hand, and fill the nicks.",
        "moderate": "Clean any exposed strands, inject the cracks and patch, under a preload.",
        "significant": "Splice the severed strands that there is room for, and patch.",
        "serious": "Splice, patch under a preload, and consider bonded FRP.",
        "severe": "Replace the girder: a repair of this much damage would be experimental.",
    },
    "top": {
        "minor": "Fill the flange when the deck is cast.",
        "moderate": "Fill the flange with the deck, or before it if the bare girder fails a check.",
        "significant": "Brace the girder, and replace it unless a repair can be shown to work.",
    },
}
REPLACED = {"bottom": "severe", "top": "significant"}

# Each item starts to apply at a category, counted from 0 for minor.
_INSPECT = {
    "bottom": [
        (0, "Sound the concrete, and sketch the section where most is lost, with its station."),
        (
            0,
            "Map each crack and its width, in the web, deck, diaphragms and barriers too. "
            "Check the bearings.",
        ),
        (
            0,
            "Measure sweep against a 10 ft straightedge, and photograph everything with a caption.",
        ),
        (
            1,
            "Look at each exposed strand for dents, kinks, broken wires and rust. A damaged "
            "wire makes it severed.",
        ),
        (
            2,
            "Place each severed strand in the pattern. Note whether cracks are open inside, and "
            "any hold-down within 5 ft.",
        ),
        (
            3,
            "Measure the loss of camber, and decide whether traffic on or under the bridge "
            "must be restricted.",
        ),
    ],
    "top": [
        (
            0,
            "Sketch the worst section. Add to it other losses within one flange width along the girder.",
        ),
        (
            0,
            "Measure sweep against a 10 ft straightedge, and map cracks along the girder, most "
            "of all near its bearings.",
        ),
        (0, "Count the interface bars that are cut or bent."),
        (2, "Make the girder stable before anyone works on it."),
    ],
}
_REPAIR = {
    "bottom": [
        (
            0,
            "Use hand tools only. Edge a patch with a shallow saw cut that misses all steel; "
            "fill small nicks with epoxy.",
        ),
        (
            1,
            "Clear ¾ in around exposed strands. Choose the patch for bond, and for a "
            "modulus near the girder's.",
        ),
        (
            1,
            "Place the preload, inject cracks over 0.006 in, and then patch. Keep the preload "
            "on until the patch is stiff.",
        ),
        (1, "Hold a large patch with U-wraps of carbon fabric, or with anchors."),
        (2, "Splice on sound, clean strand, stagger neighboring splices, and keep their cover."),
        (
            3,
            "Bond FRP only on a cured patch, anchor its ends with U-wraps, and coat it against the weather.",
        ),
        (
            4,
            "In a new girder, allow for the next strike, and detail the joint between the old "
            "barrier and the new deck.",
        ),
    ],
    "top": [
        (
            0,
            "Take off loose concrete with hand tools. Unless the calculation says otherwise, "
            "let the deck fill the loss.",
        ),
        (1, "Inject cracks over 0.006 in, and restore damaged interface bars."),
        (
            1,
            "For a patch before the deck, edge it with a shallow saw cut, and anchor it where "
            "no flange bars cross.",
        ),
    ],
}
_DECK_REMOVAL = [
    "Mark the flanges on the deck first. Saw right through only between girders; over them, stop ½ in short.",
    "Lift the panels between girders clear with a crane, and do not pry against a flange.",
    "Over a girder, use hammers of 30 lb at most, at 45° or flatter, and of 15 lb below the bottom bars.",
    "Leave the diaphragms in, watch the sweep as the work goes on, and add bracing that needs no deck.",
]
_NOT_CALCULATED = (
    "External post-tensioning, a steel jacket and bonded steel plates are other ways to repair a "
    "girder. They are not calculated here."
)


def advise(sheet: Sheet, kind: str, category: str) -> None:
    grade = list(ACTIONS[kind]).index(category)
    for title, items in (("To inspect", _INSPECT[kind]), ("To repair", _REPAIR[kind])):
        sheet.section(f"{title}, for {category} damage")
        if items is _REPAIR[kind] and category == "severe":
            sheet.note(
                "Replacement is recommended. These apply only if the girder is repaired instead."
            )
        sheet.items(words for first, words in items if first <= grade)
    sheet.note(_NOT_CALCULATED)
    if kind == "top":
        sheet.section("To remove the rest of the deck safely")
        sheet.items(_DECK_REMOVAL)
