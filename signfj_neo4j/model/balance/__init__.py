"""Measure structural balance: camps, factions and triads."""
