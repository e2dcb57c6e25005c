extends: cod/config.yaml
