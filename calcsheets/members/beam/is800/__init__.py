"""A beam to IS 800."""
