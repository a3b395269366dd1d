"""Schedules: their files, and their rows as members."""
