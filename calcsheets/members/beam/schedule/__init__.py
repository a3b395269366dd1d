"""What only a schedule of beams has: its columns of loads, and the notes that could change a verdict."""
