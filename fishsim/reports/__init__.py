"""What every feature's report shares: pages, figures and file formats."""
