"""A plane grid of beams that stands for a bridge deck."""
