"""The forms of the economic view and of effects with no price."""
