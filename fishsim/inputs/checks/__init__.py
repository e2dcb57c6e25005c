"""How the keys of a config fit together: what is refused, and what earns a warning."""
