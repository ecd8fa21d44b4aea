"""How the girders really share the load: the whole deck as a grillage."""
