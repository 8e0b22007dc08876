"""What would make a scheme work: the tariff, the grant or the loan."""
