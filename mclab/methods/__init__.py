"""One short file per method. Each chooses points in the unit cube, and averages."""
