"""Chapter J of Kredel (1985) again: the default experiments, and their tables and plots."""

from .. import LabError


class Contradiction(LabError):
    """Two answers cannot both be true."""
