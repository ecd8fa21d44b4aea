"""Equations from research reports, which no code has."""
