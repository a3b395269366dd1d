"""Makes small errors in the design code, one at a time, and finds those that the tests let through."""
