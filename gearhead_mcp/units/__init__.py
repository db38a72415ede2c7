"""Text to SI and back. The only package that imports pint, which never sees a caller's text."""
