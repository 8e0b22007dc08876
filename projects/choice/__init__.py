"""Choosing among a project's schemes: the saved terms, and the stored figures they apply to."""
