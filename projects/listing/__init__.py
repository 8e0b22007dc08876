"""Which of a project's schemes a reader asks for, and in what order."""
