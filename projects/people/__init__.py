"""Accounts, who is in a project, and whom it is shared with."""
