"""Reads a report's text without a browser."""

import html
import re


def read_text(report, element=None):
    """The text of the whole page, or of the paragraph with this id."""
    page = re.sub(r"<script.*?</script>", "", report.html, flags=re.DOTALL)
    if element:
        page = re.search(rf'<p id="{element}">(.*?)</p>', page, re.DOTALL)[1]
    return " ".join(html.unescape(re.sub("<[^>]*>", " ", page)).split())
