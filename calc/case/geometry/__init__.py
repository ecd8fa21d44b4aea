"""What the case says of the shape of the bridge, for its rules and for the bridge model."""
