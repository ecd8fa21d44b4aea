"""From chapters of calculations to numbered, typeset parts."""
