"""Forms. They turn text into values; the bounds on those values are in `appraisal.scheme`."""
