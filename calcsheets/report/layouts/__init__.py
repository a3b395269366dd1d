"""Earlier releases' layouts, with which verify makes their pages again. A zip has templates and styles."""
