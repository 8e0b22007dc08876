"""Choosing among schemes: `ranking` puts them on common terms, and `selection` takes the best set
for a budget, with `guess` for a start and `knapsack` for the proof."""
