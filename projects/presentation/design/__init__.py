"""Design choices: the plant's size, a back-up, a second unit, and changes of supply."""
