"""Results as tables, charts and sentences, for any output format to draw."""
