"""A spalled girder as a linear-elastic solid. `prism.py` is the way in."""
