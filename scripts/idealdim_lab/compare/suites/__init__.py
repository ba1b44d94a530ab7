"""The suites of scripts/compare. A new one is a module with a `SUITE`, and a line here."""

from . import corpus, exact, formats, growth, kernel, projection, random, reading, refute, resultants

SUITES = {
    "random": random.SUITE,
    "growth": growth.SUITE,
    "corpus": corpus.SUITE,
    "kernel": kernel.SUITE,
    "exact": exact.SUITE,
    "formats": formats.SUITE,
    "reading": reading.SUITE,
    "resultants": resultants.SUITE,
    "projection": projection.SUITE,
    "refute": refute.SUITE,
}
