"""Bytes, with no fish: text, numerals, sheets, workbooks, YAML and safe writing."""
