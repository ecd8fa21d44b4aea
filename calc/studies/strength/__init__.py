"""A section's strength in flexure, with and without FRP, and its tension side for shear."""
