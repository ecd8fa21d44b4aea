"""Repairs of an end: an FRP tie, an encasement, and the options side by side."""
