"""Daily and monthly flow records, in the layouts that gauging agencies and field staff use."""
