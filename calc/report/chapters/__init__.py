"""The sheets that are written from the results, and record no value of their own."""
