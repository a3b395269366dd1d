"""A schedule's headers and cells as keys, as spreadsheets and their users really save them."""
