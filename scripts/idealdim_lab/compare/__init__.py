"""scripts/compare: checks idealdim's answers against its peers, and times them side by side."""
