"""Output formats: each draws the blocks of the presentation layer and adds nothing to them."""
