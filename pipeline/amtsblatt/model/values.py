"""The closed sets of values that the dataset's columns take."""

from typing import Annotated, Literal

from pydantic import StringConstraints

Sector = Literal["electricity", "gas", "water", "wastewater", "heat"]

Kind = Literal[
    "usage_rate",
    "base_charge",
    "meter_charge",
    "capacity_charge",
    "price_cap",
    "component",
    "dunning",
    "collection",
    "returned_payment",
    "instalment_plan",
    "extra_bill",
    "disconnection",
    "reconnection",
    "failed_visit",
    "commissioning",
    "meter_service",
    "connection",
    "temporary_connection",
    "construction_contribution",
    "discount",
    "other",
]

UNIT_PATTERN = (
    r"^(EUR|ct)(/(kWh|MWh|kvarh|m3|m2|m|km|kW|kVA|Lw|dwelling))?"
    r"(/(year|quarter|month|week|day|hour))?$"
)
Unit = Annotated[str, StringConstraints(pattern=UNIT_PATTERN)]

Printed = Literal["both", "net", "gross", "unstated", "at_cost"]
Status = Literal["checked", "unchecked", "review", "approved"]
Severity = Literal["error", "review", "note"]
NoticeForm = Literal["price_sheet", "terms", "statute", "amendment"]
Ordinance = Literal["StromGVV", "GasGVV", "NAV", "NDAV", "AVBWasserV", "AVBFernwärmeV", "Satzung"]
Group = Literal["household", "agriculture", "commercial", "shared"]
Register = Literal["single", "peak", "offpeak"]
Metering = Literal["single_rate", "two_rate", "demand"]
Scale = Literal["length_m", "frontage_m", "kw", "dwellings"]

Component = Literal[
    "electricity_tax",
    "energy_tax",
    "concession_fee",
    "eeg_levy",
    "chp_levy",
    "grid_use_levy",
    "offshore_levy",
    "interruptible_load_levy",
    "co2_cost",
    "gas_storage_levy",
    "other_levy",
    "grid",
    "metering",
    "supply",
]

Condition = Literal[
    "business_hours",
    "out_of_hours",
    "own_work",  # the customer digs
    "shared_trench",
    "average_price",  # replaces base charge and usage rate, and is a floor under Bestabrechnung
    "zoned",  # holds only for the slice of consumption inside its band
    "minimum",
    "maximum",
    "surcharge",  # an extra that not every customer pays: a further meter, a pillar
    "alteration",  # changing, keeping up or removing a connection, not building one
    "per_dwelling",
    "on_top",  # a component that the net price does not contain; bills add it
    "sum",  # a total or restatement of other rows; bills leave it out
    "former",  # printed for comparison with the price that replaces it
    "heating",  # heat pumps, storage heaters and other controllable loads
    "substitute_supply",  # Ersatzversorgung alone
    "grid_fee",  # what a grid operator charges suppliers
    "reduced",  # a lower rate for certain customers, such as an association's members
    "rainwater",
    "septic",  # cesspits and small treatment plants
]

TermName = Literal[
    "payment_due_days",
    "notice_period_days",
    "payment_methods",
    "billing_intervals",
    "interest_margin_consumer",
    "interest_margin_business",
    "best_price_billing",
    "bkz_share_percent",
    "bkz_free_kw",
    "calorific_value",
    "fuel_mix_nuclear",
    "fuel_mix_coal",
    "fuel_mix_gas",
    "fuel_mix_other_fossil",
    "fuel_mix_renewable_subsidised",
    "fuel_mix_renewable_other",
]
