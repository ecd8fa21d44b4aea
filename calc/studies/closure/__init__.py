"""The emergency restriction: which lanes can stay open over a struck bridge."""
