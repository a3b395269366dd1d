"""What the design codes say: clauses as steps, grades, classes and combinations. Knows no member type."""
