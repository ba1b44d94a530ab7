"""Runs a plan of random instances on a Dask cluster. See docs/sweeps.md. Importing this needs no Dask."""

from .instances import rerun_command

__all__ = ["rerun_command"]
