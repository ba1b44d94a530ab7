"""The thesis' seven conclusions, judged on the rows of a sweep. See docs/conclusions.md."""

from pathlib import Path


def publish(directory: Path) -> int:
    """Write conclusions.json, summary.csv and report.html into a sweep's folder, and return its contradictions."""
    from . import folder  # Only now, since scripts/build installs what it imports.
    return folder.publish(directory)
