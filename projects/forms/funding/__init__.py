"""Forms for grants, loans and the terms around them."""
