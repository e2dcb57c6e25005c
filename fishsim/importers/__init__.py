"""Published assessments, turned into configs."""
