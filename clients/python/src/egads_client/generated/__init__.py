"""The messages of egads.v1. generate.py writes them."""
