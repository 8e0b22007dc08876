"""What pages weigh on the wire. `scripts/measure_transfer.py` prints it."""
