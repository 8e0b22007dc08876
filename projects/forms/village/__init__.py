"""Forms for the village's customers and their tariffs."""
