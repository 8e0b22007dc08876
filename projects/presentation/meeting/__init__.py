"""The one-page sheet for a village meeting. It has no word that needs an economist."""
