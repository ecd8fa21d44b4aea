"""What a block of steps is about. The report's outline gives each topic its place and its depth."""

from enum import Enum, auto


class Topic(Enum):
    # The bridge
    GROSS_SECTION = auto()
    MATERIALS = auto()
    REINFORCEMENT = auto()
    DEAD_LOADS = auto()
    DISTRIBUTION = auto()
    GRILLAGE = auto()
    RATING_CRITERIA = auto()
    # A location
    DAMAGE = auto()
    DEAD_LOAD_EFFECTS = auto()
    LIVE_LOAD_EFFECTS = auto()
    LOSSES = auto()
    SECTION_PROPERTIES = auto()
    STAGES = auto()
    STRESSES = auto()
    SOLID = auto()
    CRACKING = auto()
    FLEXURE = auto()
    CROSS_CHECKS = auto()
    REPAIR = auto()
    PATCH_LIFE = auto()
    CATEGORY = auto()
    RECOMMENDATION = auto()
    # A girder, from bearing to bearing
    ALONG_THE_GIRDER = auto()
    DESIGN_CHECKS = auto()
    CONTROLLING_STAGES = auto()
    CONTROLLING_SECTION = auto()
    CONTROLLING_RATING = auto()
    OTHER_RATINGS = auto()  # the lowest of each limit state that seldom controls
    DIAGRAMS = auto()
    RATINGS = auto()
    RESTRICTION = auto()
    DECISION = auto()
    # On request
    GIRDER_END = auto()
    DAMAGE_CURVES = auto()
    FRP_GUIDES = auto()
    TO_FAILURE = auto()
    TEST_RESULTS = auto()
