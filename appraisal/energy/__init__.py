"""The energy that a scheme generates and delivers."""
