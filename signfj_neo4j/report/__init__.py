"""This private package turns the findings of `analyses/report.py` into one offline HTML page."""
