"""Spreadsheets in: one reader of files, and what makes costs and flows of its grids."""
