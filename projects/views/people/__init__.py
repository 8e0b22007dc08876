"""Pages for accounts, members, invitations and read-only links."""
