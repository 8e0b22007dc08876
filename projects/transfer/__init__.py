"""Data that leaves an installation and comes back: project files and backups."""
