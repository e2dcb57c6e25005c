"""Questions put to the engine: sweeps, risk, equilibrium, fitting, optimisation, valuation."""
