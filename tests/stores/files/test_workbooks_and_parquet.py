"""Workbooks and Parquet give what the same table gives as CSV."""

import io
import re
import sys
import zipfile

import openpyxl
import pandas as pd
import pyarrow as pa
import pyarrow.parquet
import pytest

from signfj_neo4j.stores.files import containers
from tests.stores.files.test_files import EDGES, answer, expected, zipped
from tests.support.data import OPINIONS

TIES = [["source", "target", "weight"], ["Zoë", "007", 1], ["007", "NA", -0.5]]
PEOPLE = [["id", "opinion"], ["Zoë", 1], ["007", -0.5], ["NA", 0], ["lone", 0.25]]
NUMBERED = pd.DataFrame({"opinion": [1, -0.5, 0, 0.25]}, pd.RangeIndex(1, 5, name="id"))


def workbook(**sheets):
    book, saved = openpyxl.Workbook(), io.BytesIO()
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(saved)
    return saved.getvalue()


def parquet(rows):
    return pd.DataFrame(rows[1:], columns=rows[0]).to_parquet()


@pytest.mark.parametrize("save", [lambda rows: workbook(data=rows), parquet])
def test_edges_and_opinions(run, save):
    assert answer(run(save(TIES), save(PEOPLE))) == expected()
    assert answer(run(zipped(ties=save(TIES)), OPINIONS)) == expected()


def test_a_sheet_as_people_lay_it_out(run):
    rows = [["Survey, spring"], [], *([None, *row, None] for row in TIES), []]
    assert answer(run(workbook(README=[["Notes"]], data=rows), OPINIONS)) == expected()
    typed = [TIES[0], ["Zoë", "007", "1"], ["007", "NA", "-0,5"]]
    assert answer(run(workbook(data=typed), OPINIONS)) == expected()
    matrix = [[None, 1, 2, 3], [1, 0, 1.0, 0], [2, 1, 0, -0.5], [3, 0, -0.5, 0]]
    assert answer(run(workbook(data=matrix), NUMBERED.to_parquet())) == expected(1, 2, 3, 4)


def test_a_number_never_changes_with_the_text_beside_it(run):
    mixed = [TIES[0], ["Zoë", "007", 1.125], ["007", "NA", "-0,5"]]
    assert "line 3: the weight '-0,5' is not a plain number" in run(workbook(data=mixed)).stderr


def test_several_sheets_are_chosen_among_like_the_files_of_a_zip(run):
    both = workbook(Ties=TIES, People=PEOPLE)
    assert "it holds `Ties`, `People`. Choose one with --member" in run(both).stderr
    flags = "--member", "Ties", "--opinions-member", "People"
    assert answer(run(both, both, *flags)) == expected()
    assert answer(run(zipped(**{"a.xlsx": both}), both, *flags)) == expected()


def test_long_ids_stay_whole_or_are_refused(run):
    big = 2**62 + 1
    edges = parquet([TIES[0], [big, big + 1, -1]])
    assert set(answer(run(edges, f"{big},1\n{big + 1},0\n"))) == {big, big + 1}
    assert "saved as a float" in run(workbook(data=[TIES[0], [big, 2, -1]])).stderr


def test_parquet_from_pandas_and_from_spark(run, tmp_path):
    ties = pd.DataFrame({"from": [1, 2], "to": [2, 3], "rating": [1, -0.5], "tags": [["a"], []]})
    indexed = ties.astype({"rating": "float32"}).set_index(["from", "to"]).to_parquet()
    result = run(indexed, NUMBERED.to_parquet())
    assert (answer(result), "`tags` cannot be" in result.stderr) == (expected(1, 2, 3, 4), True)
    table = pa.table(ties.assign(rating=[1, 0.5], type=["FRIEND", "ENEMY"]))
    pyarrow.parquet.write_to_dataset(table, tmp_path / "parts", partition_cols=["type"])
    flags = "--edges", str(tmp_path / "parts"), "--negative-types", "ENEMY"
    assert answer(run(None, NUMBERED.to_parquet(), *flags)) == expected(1, 2, 3, 4)


def test_gaps_are_gaps(run):
    gappy = [*PEOPLE[:3], ["NA", None], PEOPLE[4]]
    for saved in (workbook(data=gappy), parquet(gappy)):
        assert answer(run(EDGES, saved, "--default-opinion", "0")) == expected()


@pytest.mark.parametrize("save", [lambda rows: workbook(data=rows), parquet])
def test_the_limits_of_a_csv_hold(run, save, monkeypatch):
    wide = [[f"c{n}" for n in range(300)], *([n, *["x"] * 299] for n in range(700))]
    assert "a row may have 200 columns" in run(save(wide)).stderr
    monkeypatch.setattr(containers, "FILE_BYTES", 50_000)
    assert run(save(TIES + TIES[1:] * 5_000)).exit_code == 6


@pytest.mark.parametrize(
    ("content", "library"),
    [(workbook(data=TIES), "openpyxl"), (parquet(TIES), "pyarrow")],
    ids=["xlsx", "parquet"],
)
def test_a_damaged_file_and_a_missing_library_are_named(run, content, library, monkeypatch):
    assert run(content[:200] + b"\0" * 500 + content[700:-4]).exit_code == 3
    monkeypatch.setitem(sys.modules, library, None)
    result = run(content)
    assert (result.exit_code, "`tables` extra" in result.stderr) == (7, True)


def test_an_index_with_no_name_holds_the_ids(run):
    opinions = pd.Series(dict(PEOPLE[1:]), name="opinion").to_frame().to_parquet()
    assert answer(run(EDGES, opinions)) == expected()


def edited(book, *replacements):
    with zipfile.ZipFile(io.BytesIO(book)) as archive:
        parts = {name: archive.read(name).decode() for name in archive.namelist()}
    for old, new in replacements:
        assert any(re.search(old, text) for text in parts.values())
        parts = {name: re.sub(old, new, text) for name, text in parts.items()}
    return zipped(**parts)


def test_a_formula_counts_only_once_it_has_been_calculated(run):
    written = workbook(data=[*TIES[:2], ["007", "NA", "=-C2/2"]])
    saved, empty = ('fullCalcOnLoad="1"', ""), "<v ?/>|<v></v>"
    for book in (written, edited(written, saved), edited(written, (empty, "<v>0</v>"))):
        stderr = run(book, OPINIONS, "--default-weight", "1").stderr
        assert "cell C3: this formula has not been calculated" in stderr
    assert answer(run(edited(written, saved, (empty, "<v>-0.5</v>")), OPINIONS)) == expected()


def test_merged_cells_hold_their_value_in_every_row(run):
    ties = pd.DataFrame([["007", "Zoë", 1], ["007", "NA", -0.5]], columns=TIES[0])
    ties.set_index(["source", "target"]).to_excel(saved := io.BytesIO(), engine="openpyxl")
    assert answer(run(saved.getvalue(), OPINIONS)) == expected()
