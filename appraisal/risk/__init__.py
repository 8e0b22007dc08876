"""How far the answer moves when the inputs do. All of it pulls the levers of the one ledger."""
