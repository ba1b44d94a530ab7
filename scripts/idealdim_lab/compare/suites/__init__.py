"""The suites of scripts/compare. A new one is a module with a `SUITE`, and a line here."""

from . import (applied, cliffs, conditions, corpus, exact, formats, forms, general, growth, kernel, modules, pairs,
               points, projection, random, reading, refute, relations, residues, resultants, solutions, solve,
               structured, sweep, syzygies)

SUITES = {
    "random": random.SUITE,
    "growth": growth.SUITE,
    "corpus": corpus.SUITE,
    "applied": applied.SUITE,
    "structured": structured.SUITE,
    "kernel": kernel.SUITE,
    "exact": exact.SUITE,
    "residues": residues.SUITE,
    "forms": forms.SUITE,
    "formats": formats.SUITE,
    "reading": reading.SUITE,
    "resultants": resultants.SUITE,
    "projection": projection.SUITE,
    "refute": refute.SUITE,
    "points": points.SUITE,
    "relations": relations.SUITE,
    "sweep": sweep.SUITE,
    "modules": modules.SUITE,
    "syzygies": syzygies.SUITE,
    "pairs": pairs.SUITE,
    "solutions": solutions.SUITE,
    "solve": solve.SUITE,
    "conditions": conditions.SUITE,
    "general": general.SUITE,
    "cliffs": cliffs.SUITE,
}
