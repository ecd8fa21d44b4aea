"""The results file: writing it, reading it, working it again and comparing two."""
