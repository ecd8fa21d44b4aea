"""The rating method: its vehicles, its load factors and its rules for capacity and posting."""
