"""The forms of the other supplies that a scheme is compared with."""
