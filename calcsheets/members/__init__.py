"""The types of member that are checked: each one's keys, its procedure and its use of each code."""
