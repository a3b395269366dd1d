"""Loads that any type of member may have: by area, and from other members. Their reactions."""
