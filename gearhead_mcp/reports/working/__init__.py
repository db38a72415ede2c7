"""The working behind each result, written out for a report. Tests evaluate every line."""
