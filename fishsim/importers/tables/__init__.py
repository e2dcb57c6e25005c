"""Tables at age: CSV files, ICES TAF folders among them, or the sheets of a workbook."""
