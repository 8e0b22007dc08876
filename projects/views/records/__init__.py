"""Pages for versions, comments, issued reports and changes."""
