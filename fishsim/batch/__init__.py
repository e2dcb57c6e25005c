"""Many runs at once: cases, blocks, workers and statistics."""
