"""Stresses at a spall by a solid model, as departures from those of plane sections."""
