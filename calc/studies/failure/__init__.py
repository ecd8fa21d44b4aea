"""The analysis to failure: moment against curvature, and load against deflection."""
