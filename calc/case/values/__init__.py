"""Quantities, names and strand positions, read as people write them."""
