"""The strut-and-tie model of an end, and its checks."""
