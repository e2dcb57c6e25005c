"""A config's keys in words and with their units, for the axes of plots."""

# By the key's last part that is no name of a stock, fleet, category, age or year.
_LABELS = {
    "fishing_mortality": "F (a year)",
    "target_fishing_mortality": "Target F (a year)",
    "natural_mortality": "Natural mortality (a year)",
    "fleet": "Vessels",
    "vessels": "Vessels",
    "effort": "Effort",
    "quota": "Quota (t a year)",
    "allowance_t": "Allowance (t a year)",
    "harvest_share": "Share harvested",
    "landing_fee_per_t": "Landing fee ({money}/t)",
    "discount_rate": "Discount rate (a year)",
}
_UNITS = {"_per_t": "{money}/t", "_t": "t", "_kg": "kg", "_mm": "mm", "_millions": "millions"}
_CONTAINERS = ("stocks", "fleets", "catches", "species")


def key_label(key: str, currency: str = "money") -> str:
    """'Vessels, standard' for fleet.standard, and 'Trigger (t), rule' for rule.trigger_t."""
    parts = [part for part in key.split(".") if part not in _CONTAINERS] or [key]
    own = next((part for part in reversed(parts) if part in _LABELS), parts[-1])
    if own in ("fleet", "vessels") and own not in parts[-2:]:
        own = parts[-1]  # a key of the vessel file
    parts.remove(own)
    ending = next((ending for ending in _UNITS if own.endswith(ending)), "")
    words = own.removesuffix(ending).replace("_", " ").capitalize()
    label = _LABELS.get(own, f"{words} ({_UNITS[ending]})" if ending else words)
    return ", ".join([label.replace("{money}", currency), *parts])
