"""A padstone, and the masonry under it."""
