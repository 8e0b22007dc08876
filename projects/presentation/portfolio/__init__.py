"""Many schemes at once: the dashboard and the project PDF."""
