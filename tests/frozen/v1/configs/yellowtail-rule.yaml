# The fleet shrinks with the stock. `fishsim optimize` searches the rule's parameters.
format_version: 1
extends: yellowtail-bayes
title: Yellowtail, fleet set by a harvest rule
rule:                           # illustrative
  shape: ramp
  sets: fleet
  limit_t: 0
  trigger_t: 30000
  maximum: 31
optimize: {control: rule}
