"""Charts, reports and study files."""
