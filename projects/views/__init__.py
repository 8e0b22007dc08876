"""Views: check access, validate, call, respond."""
