"""The tutorial's notebook, and progress, on a real kernel."""

import nbformat
import pytest
from nbclient import NotebookClient

from tests.api.test_display import WAITING
from tests.support import data
from tests.support.browser import open_page

pytestmark = pytest.mark.slow


def executed(notebook, folder, client=NotebookClient):
    client(notebook, kernel_name="python3", resources={"metadata": {"path": folder}}).execute()
    return [output for cell in notebook.cells for output in cell.get("outputs", [])]


@pytest.mark.any_neo4j
def test_the_notebook_gives_the_tutorials_answers_and_shows_a_report(tmp_path):
    (tmp_path / "H114.csv").symlink_to(data.path("us-house-114.csv"))
    notebook = nbformat.read(data.ROOT / "examples" / "tutorial.ipynb", 4)
    nbformat.validate(notebook)
    results = [o["data"] for o in executed(notebook, tmp_path) if o.output_type == "execute_result"]
    text = "\n".join(result["text/plain"] for result in results)
    assert "frustration=57, optimal=True" in text
    assert "polarization=0.5338" in text
    with open_page() as page:
        page.set_content(results[-1]["text/html"])
        report = page.frame_locator("iframe")
        assert "446 people and 30,149 ties" in report.locator("#structure").inner_text()
        assert report.locator("#network .camp").count() == 2
        assert report.locator("#opinions-chart").evaluate("image => image.naturalWidth") > 0


def test_a_long_call_shows_progress_in_its_cell_and_takes_it_away(tmp_path):
    seen = []

    class Watching(NotebookClient):
        def process_message(self, msg, *arguments):
            seen.append(msg["content"].get("data", {}).get("text/html", ""))
            return super().process_message(msg, *arguments)

    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(WAITING)])
    outputs = executed(notebook, tmp_path, Watching)
    assert any('<progress value="0.50"></progress> computing: 50%' in html for html in seen)
    assert [o["data"]["text/html"] for o in outputs if o.output_type == "display_data"] == [""]
