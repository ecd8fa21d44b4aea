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


def _transcribed(short: str, documents: str) -> Source:
    where = "as transcribed in ccaprani/bridgebeams. The drawings were not consulted."
    return Source(short, "", f"{documents}, {where}")


TXDOT_SHAPES = _transcribed(
    "TxDOT standards",
    "Texas Department of Transportation, bridge standards IGD (2023), WF-IGD (2024), BB (2012),"
    " XB (2022) and PSB (2017), and the PSTRS14 user guide (2016)",
)
WSDOT_SHAPES = _transcribed(
    "WSDOT Bridge Design Manual",
    "Washington State Department of Transportation, Bridge Design Manual M 23-50, the standard "
    "sheets of 2006 and Table 5.6.1-1 of 2025",
)
FDOT_SHAPES = _transcribed(
    "FDOT Standard Plans",
    "Florida Department of Transportation, Standard Plans, Index 450-036 to 450-096, and the "
    "instructions for Index 450-010 (FY 2026-27)",
)
NDOT_SHAPES = _transcribed(
    "NDOR design aids",
    "Nebraska Department of Roads, Design Aids of NU I-Girder Bridges (2010), Figure 1 and Table 1",
)
PCI_NORTHEAST_SHAPES = _transcribed(
    "PCI Northeast shapes",
    "Precast/Prestressed Concrete Institute, Bridge Design Manual, Appendix C, and PCI "
    "Northeast's sheet NEDBT-03 (2018)",
)
CALTRANS_SHAPES = _transcribed(
    "Caltrans Bridge Design Memo",
    "California Department of Transportation, Bridge Design Memo 5.3 (2023)",
)
CDOT_SHAPES = _transcribed(
    "CDOT worksheet",
    "Colorado Department of Transportation, Worksheet B-618-CBT2 (2024)",
)
IOWA_SHAPES = _transcribed(
    "Iowa DOT Bridge Design Manual",
    "Iowa Department of Transportation, LRFD Bridge Design Manual, 5.4.1 (2025)",
)
MICHIGAN_SHAPES = _transcribed(
    "MDOT Bridge Design Guides",
    "Michigan Department of Transportation, Bridge Design Guide 6.60.03",
)
MODOT_SHAPES = _transcribed(
    "MoDOT Engineering Policy Guide",
    "Missouri Department of Transportation, Engineering Policy Guide, 751.22.1.2 (2022)",
)
OHIO_SHAPES = _transcribed(
    "Ohio DOT standard drawing",
    "Ohio Department of Transportation, Standard Bridge Drawing PSID-1-13 (2018)",
)
OREGON_SHAPES = _transcribed(
    "Oregon standard drawings",
    "Oregon Department of Transportation, Standard Drawings BR400 to BR440 (2024)",
)
PENNDOT_SHAPES = _transcribed(
    "PennDOT standard drawing",
    "Pennsylvania Department of Transportation, Standard BD-652M (2016)",
)
VDOT_SHAPES = _transcribed(
    "VDOT bridge manual",
    "Virginia Department of Transportation, Manual of the Structure and Bridge Division, File "
    "12.03-5 and Standard PCBT-53S",
)
TXDOT_GRIDS = Source(
    "TxDOT girder library",
    "",
    "Texas Department of Transportation, girder library for PGSuper, as held in the open "
    "repository WSDOT/PGSuper. The drawings were not consulted.",
)
WSDOT_GRIDS = Source(
    "WSDOT girder library",
    "",
    "Washington State Department of Transportation, girder library for PGSuper, as held in the "
    "open repository WSDOT/PGSuper. The drawings were not consulted.",
)
A416 = Source("ASTM A416", "", "ASTM A416, seven-wire steel strand for prestressed concrete.")
A615 = Source("ASTM A615", "", "ASTM A615, deformed and plain carbon-steel bars for concrete.")
