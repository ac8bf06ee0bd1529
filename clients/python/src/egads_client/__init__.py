"""A client of the EGADS geometry server. Start with ``from egads_client import egads``."""

from egads_client import egads

__all__ = ["egads"]
