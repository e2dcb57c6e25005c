"""Reference points of a stock that fluctuates, after the method of ICES's EqSim."""
