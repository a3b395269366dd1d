"""Earlier releases' layouts, with which verify makes their pages again. A zip has templates and styles."""


def is_unabridged(release: str) -> bool:
    """Whether the release printed its standard parts whole, a line to a row, and each member apart."""
    return release in ("0.1.0", "0.2.0")
