"""The structure as built and as found. Nothing else reads the case's geometry: studies ask here."""
