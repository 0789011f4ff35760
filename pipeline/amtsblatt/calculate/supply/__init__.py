"""From the charges in force and a customer to a plan, and from a plan to amounts."""
