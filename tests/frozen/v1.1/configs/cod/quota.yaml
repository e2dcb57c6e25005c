# Where fishing_mortality is none, F is whatever lands the quota. The tonnes
# here are only an example: the last landings of the source, rounded.
format_version: 1
extends: config.yaml
title: cod-assessment, by quota
fishing_mortality:
  2024: 0.65775
  2025: none
quota:
  2025: 5200
