"""Files and overrides in; checked, frozen values out. Every reader lives here."""
