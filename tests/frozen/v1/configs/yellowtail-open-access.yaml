# Vessels enter while fishing pays, and leave when it does not.
format_version: 1
extends: yellowtail-1977
title: Yellowtail under open access
fleet: {standard: 15}           # illustrative: the fleet of the first year
open_access: {speed: 0.2}       # illustrative
