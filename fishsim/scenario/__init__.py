"""Files and overrides become checked values, and those the engine's arrays."""
