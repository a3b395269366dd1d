"""EN 1996-1-1: masonry."""
