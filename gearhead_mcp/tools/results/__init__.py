"""Each tool's result type, from which its output schema and reference page are made. Loaded at start-up.

A field that may be None is left out of the wire format when it is. Text in `Annotated` describes the field.
"""
