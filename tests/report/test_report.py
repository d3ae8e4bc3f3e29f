import pytest
from click.testing import CliRunner

from signfj_neo4j.cli.main import main
from tests.support.browser import open_page

NAME = "<img src=x onerror=alert(1)>{{7*7}}$x$"


def report(folder, *flags):
    (folder / "edges.csv").write_text("a,b,1\nb,c,-1\n")
    (folder / "opinions.csv").write_text(f"id,name,opinion\na,Ann,1\nb,{NAME},0\nc,,0\n")
    files = "--edges", str(folder / "edges.csv"), "--opinions", str(folder / "opinions.csv")
    return CliRunner().invoke(main, ["report", *files, *flags], catch_exceptions=False)


def test_the_page_works_offline_and_keeps_text_as_text(tmp_path):
    file = tmp_path / "report.html"
    assert report(tmp_path, "-o", str(file), "--title", f"</title>{NAME}").exit_code == 0
    with open_page() as page:
        requested = []
        page.on("request", lambda request: requested.append(request.url))
        page.goto(file.as_uri())
        assert [url for url in requested if not url.startswith("data:")] == [file.as_uri()]
        assert page.title() == page.inner_text("h1") == f"</title>{NAME}"
        assert (
            page.locator("img").evaluate_all("all => all.map(i => i.naturalWidth > 0)")
            == [True] * 3
        )
        assert page.locator("#chosen td:nth-child(2)").all_inner_texts() == [NAME, "c"]
        value, bound = (
            page.locator("#measures tr", has_text="Polarization")
            .locator(".number")
            .all_inner_texts()
        )
        assert (float(value), float(bound) < 1e-8) == (pytest.approx(5 / 32), True)
        assert "from 0.75 to 1.50" in page.inner_text("body")


def test_a_report_does_not_overwrite_its_input(tmp_path):
    assert report(tmp_path, "-o", str(tmp_path / "edges.csv")).exit_code == 2
    assert (tmp_path / "edges.csv").read_text() == "a,b,1\nb,c,-1\n"
