"""How a key of a job is declared, read and printed. Knows no member type."""
