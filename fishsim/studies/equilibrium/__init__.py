"""Where a constant policy leads, and reference points."""
