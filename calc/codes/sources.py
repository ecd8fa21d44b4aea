"""The documents that equations cite."""

from calc.ledger import Source

LRFD = Source(
    "LRFD",
    "AASHTO, 8th ed.",
    "AASHTO, LRFD Bridge Design Specifications, 8th edition, 2017.",
)
MBE = Source("MBE", "AASHTO, 3rd ed.", "AASHTO, The Manual for Bridge Evaluation, 3rd edition.")
FHWA_EMERGENCY = Source(
    "FHWA memo",
    "2016",
    "Federal Highway Administration, memorandum on load rating for the FAST Act's emergency "
    "vehicles, 2016.",
)
WISDOT = Source(
    "WHRP 0092-17-02",
    "2019",
    "H. Tabatabai and A. Nabizadeh, Strength and Serviceability of Damaged Prestressed Girders, "
    "Wisconsin Highway Research Program report 0092-17-02, May 2019.",
)
ACI440 = Source(
    "ACI 440.2R",
    "2017",
    "ACI 440.2R-17, Guide for the Design and Construction of Externally Bonded FRP Systems for "
    "Strengthening Concrete Structures.",
)
AUBURN = Source(
    "Auburn report",
    "2007",
    "K. S. Swenson and R. W. Barnes, Feasibility of Externally Bonded FRP Reinforcement for Repair of "
    "Cracked Prestressed Concrete Girders, I-565, Huntsville, Alabama, Auburn University report IR-07-02, "
    "June 2007.",
)
OKLAHOMA = Source(
    "Oklahoma report",
    "2021",
    "M. Ahmadi, End Regions Repair of Prestressed Girders for Restoring the Shear Capacity Using UHPC, "
    "FR-SCC, and MALP, thesis, University of Oklahoma, 2021.",
)
UTA = Source(
    "UT Arlington report",
    "2013",
    "M. Mohanamurthy, Finite Element Modeling of Prestressed Girder Strengthening Using Fiber Reinforced "
    "Polymer and Codal Comparison, thesis, University of Texas at Arlington, 2013.",
)
EC2 = Source(
    "EN 1992-1-1", "2004", "CEN, Eurocode 2: Design of concrete structures, part 1-1, 2004."
)
PCI = Source(
    "PCI curve, WHRP 0092-17-02 ch. 5",
    "",
    "Precast/Prestressed Concrete Institute, stress-strain curves for strand, as quoted in "
    "chapter 5 of WHRP 0092-17-02; here with the modulus of LRFD 5.4.4.2.",
)
PCI_MANUAL = Source(
    "PCI multipliers", "", "Precast/Prestressed Concrete Institute, Bridge Design Manual."
)

# First principles, which no list of references needs.
STATICS = Source("Statics", "", "").whole
GEOMETRY = Source("Geometry", "", "").whole
BEAM_THEORY = Source("Elastic beam theory", "", "").whole
