"""Where the catalog's data come from."""

from calc.ledger import Source

WISDOT_SHAPES = Source(
    "WisDOT standard details",
    "",
    "Wisconsin Department of Transportation, Bridge Manual standard details, chapter 19, as "
    "transcribed in the open repository ccaprani/bridgebeams. The drawings were not consulted.",
)
PCI_SHAPES = Source(
    "PCI standard shapes",
    "",
    "Precast/Prestressed Concrete Institute, Bridge Design Manual, standard products, as "
    "transcribed in ccaprani/bridgebeams and WSDOT's WBFL. The drawings were not consulted.",
)
TXDOT_SHAPES = Source(
    "TxDOT standards",
    "",
    "Texas Department of Transportation, bridge standard IGD (2023), as transcribed in "
    "ccaprani/bridgebeams. The drawings were not consulted.",
)
TXDOT_GRIDS = Source(
    "TxDOT girder library",
    "",
    "Texas Department of Transportation, girder library for PGSuper, as held in the project "
    "files of the open repositories WSDOT/PGSuper and WSDOT/XBeamRate.",
)
A416 = Source("ASTM A416", "", "ASTM A416, seven-wire steel strand for prestressed concrete.")
A615 = Source("ASTM A615", "", "ASTM A615, deformed and plain carbon-steel bars for concrete.")
