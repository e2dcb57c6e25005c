# Antarctic toothfish of the Ross Sea, given as a life history. The published values are those
# of females, in Table 1 of NIWA's "Inputs into stock assessment":
# https://niwa.co.nz/fisheries/antarctic-fisheries-research/inputs-stock-assessment
# Values marked illustrative are made up. This is an example, and not an assessment.
format_version: 1
name: Antarctic toothfish
currency: USD
ages: {first: 1, last: 50, plus_group: true}
natural_mortality: 0.13
von_bertalanffy: {asymptote_cm: 180.2, rate: 0.090, age_zero: 0.021}
length_weight: {a: 7.154e-9, b: 3.108, length_unit: cm, weight_unit: t}
maturity:
  length_50_cm: 133.2
  length_95_cm: 155                                 # illustrative
selectivity: {length_50_cm: 100, length_95_cm: 125} # illustrative
initial_stock: {depletion: 0.65}                    # illustrative

recruitment:
  beverton-holt:
    curve: beverton-holt
    steepness: 0.75
    r0_millions: 2                                  # illustrative
    noise: {distribution: lognormal, sigma: 0.6, bias_correction: true}

market:
  price_per_t: 15000                                # illustrative
costs:
  per_fishing_mortality: 600000000                  # illustrative
