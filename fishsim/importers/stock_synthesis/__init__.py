"""Stock Synthesis reports (Report.sso), versions 3.24 and 3.30."""
