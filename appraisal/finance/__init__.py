"""Who pays for a scheme, and what each party gets: all at current prices, in cash."""
