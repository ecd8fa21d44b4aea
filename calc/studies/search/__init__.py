"""Many trials of one location: the lightest repair, and curves against damage."""
