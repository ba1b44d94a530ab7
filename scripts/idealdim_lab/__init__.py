"""The laboratory behind idealdim's scripts: running the programs, and making tables and plots from their JSON."""


class LabError(Exception):
    """A failure whose message tells the user the cause. Scripts print it without a traceback."""
