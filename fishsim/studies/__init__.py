"""Questions put to the engine. Each folder holds a study, its report and its plots."""
