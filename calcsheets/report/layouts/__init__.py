"""Earlier releases' layouts, with which verify makes their pages again. Each zip holds templates and styles."""
