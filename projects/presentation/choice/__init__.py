"""The ranking of schemes and the choice among them, as blocks."""
