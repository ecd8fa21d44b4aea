"""Flexure with FRP by each of the design guides."""
