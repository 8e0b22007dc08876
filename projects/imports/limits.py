"""The most that is read. It imports nothing, so that the workbook process starts quickly."""

MAX_MEGABYTES = 5
MAX_BYTES = MAX_MEGABYTES * 2**20
MAX_UNPACKED_MEGABYTES = 100
MAX_ROWS = 100_000
MAX_COLUMNS = 1000
# Rows times columns, over all the sheets of a file.
MAX_CELLS = 3_000_000
MAX_CHARACTERS = 20_000_000
