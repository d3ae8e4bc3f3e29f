"""Private. This package measures structural balance: camps, factions and triads."""
