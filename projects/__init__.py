"""The Headrace web application."""

__version__ = "0.1.0"
