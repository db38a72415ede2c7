"""Every sentence that a user reads, by code, in English and Japanese. One module a subject; `wording` has the types."""
