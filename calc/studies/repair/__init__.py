"""Preload, splices, patch and FRP, and the state of a girder that has them."""
