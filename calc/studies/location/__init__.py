"""A location: the questions that the case puts to one place on a girder."""
