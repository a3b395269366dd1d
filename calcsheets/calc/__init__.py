"""Steps and sheets: the interpreter that leaves a record. Knows nothing of steel or pages."""
