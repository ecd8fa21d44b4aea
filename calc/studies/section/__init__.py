"""A section at any station, stage by stage: prestress, losses, damage and stresses."""
