"""Workbooks and Parquet give what the same table gives as CSV."""

import datetime
import io
import json
import re
import sys
import uuid
import zipfile
from decimal import Decimal

import openpyxl
import pandas as pd
import pyarrow as pa
import pyarrow.parquet
import pytest

from signfj_neo4j.stores.files.sources import limits
from tests.stores.files.test_files import EDGES, Z, answer, expected, zipped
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
    typed = [TIES[0], ["Zoë", "007", "1"], ["# The second wave"], ["007", "NA", "-0,5"]]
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
    assert (answer(result), "`tags` holds list" in result.stderr) == (expected(1, 2, 3, 4), True)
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
    monkeypatch.setattr(limits, "MAX_COLUMNS", 20)
    assert (
        "A table may have 20 columns" in run(save([[f"c{n}" for n in range(21)], [1] * 21])).stderr
    )
    monkeypatch.setattr(limits, "FILE_BYTES", 25_000)
    assert run(save(TIES + TIES[1:] * 5_000)).exit_code == 6


@pytest.mark.parametrize("content", [workbook(data=TIES), parquet(TIES)], ids=["xlsx", "parquet"])
def test_a_damaged_file_is_refused(run, content):
    assert run(content[:200] + b"\0" * 500 + content[700:-4]).exit_code == 3


def test_a_missing_library_is_named(run, monkeypatch):
    content = workbook(data=TIES)
    monkeypatch.setitem(sys.modules, "openpyxl", None)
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


def prefixed(book):
    """Give the elements of every sheet a prefix, as some libraries do."""
    with zipfile.ZipFile(io.BytesIO(book)) as archive:
        parts = {name: archive.read(name).decode() for name in archive.namelist()}
    for name in (name for name in parts if "worksheets/" in name):
        parts[name] = re.sub(r"<(/?)(?=\w)", r"<\1x:", parts[name]).replace("xmlns=", "xmlns:x=")
    return zipped(**parts)


def test_a_prefix_in_the_xml_changes_nothing(run):
    ties = pd.DataFrame([["007", "Zoë", 1], ["007", "NA", -0.5]], columns=TIES[0])
    ties.set_index(["source", "target"]).to_excel(saved := io.BytesIO(), engine="openpyxl")
    assert answer(run(prefixed(saved.getvalue()), OPINIONS)) == expected()
    written = edited(
        workbook(data=[*TIES[:2], ["007", "NA", "=-C2/2"]]), ('fullCalcOnLoad="1"', "")
    )
    assert (
        "has not been calculated"
        in run(prefixed(written), OPINIONS, "--default-weight", "1").stderr
    )


def test_a_strict_workbook_is_named(run):
    strict = "schemas.openxmlformats.org/spreadsheetml/2006", "purl.oclc.org/ooxml/spreadsheetml"
    assert "Strict Open XML" in run(edited(workbook(data=TIES), strict)).stderr


def test_hidden_rows_are_read_and_counted(run):
    result = run(edited(workbook(data=TIES), ('<row r="3"', '<row r="3" hidden="1"')), OPINIONS)
    assert (answer(result), "includes 1 hidden row" in result.stderr) == (expected(), True)


def save_table(table):
    pyarrow.parquet.write_table(table, saved := io.BytesIO())
    return saved.getvalue()


@pytest.mark.parametrize(
    "kind",
    [pa.string_view(), pa.binary(), pa.large_string(), pa.dictionary(pa.int8(), pa.string())],
)
def test_every_type_of_text_in_parquet(run, kind):
    others = pd.DataFrame(
        {"month": pd.period_range("2020-01", periods=2, freq="M"), "span": pd.interval_range(0, 2)}
    )
    table = pa.Table.from_pandas(others).replace_schema_metadata()
    columns = {
        "source": pa.array(["Zoë", "007"]).cast(kind),
        "target": pa.array(["007", "NA"]).cast(kind),
        "weight": pa.array([Decimal("1.0"), Decimal("-0.5")]),
        "key": pa.array([uuid.UUID(int=1).bytes] * 2, pa.uuid()),
        "extra": pa.array(["{}"] * 2, pa.json_()),
    }
    for name, column in columns.items():
        table = table.append_column(name, column)
    assert answer(run(save_table(table), OPINIONS)) == expected()


def test_a_column_of_lists_is_named_with_its_type(run):
    table = pa.table({"source": ["a"], "target": [["b", "c"]], "weight": [1]})
    assert "`target` holds list<" in run(save_table(table)).stderr


@pytest.mark.parametrize(
    "first",
    [{"weight": [1], "sign": [1]}, {"sign": [1]}],
    ids=["integers and then floats", "a column that comes later"],
)
def test_the_files_of_a_folder_need_not_have_one_schema(run, tmp_path, first):
    (folder := tmp_path / "parts").mkdir()
    pd.DataFrame({"source": ["Zoë"], "target": ["007"], **first}).to_parquet(folder / "a.parquet")
    later = {"source": ["007"], "target": ["NA"], "weight": [0.5], "sign": [-1]}
    pd.DataFrame(later).to_parquet(folder / "b.parquet")
    assert (
        answer(run(None, OPINIONS, "--edges", str(folder), "--default-weight", "1")) == expected()
    )
    (folder / "_delta_log").mkdir()
    refused = run(None, OPINIONS, "--edges", str(folder))
    assert (refused.exit_code, "Delta table" in refused.stderr) == (3, True)


def test_topics_find_their_ids_in_an_unnamed_index(run):
    tax = pd.Series(dict(PEOPLE[1:]))
    flags = "--opinion-properties", "tax", "--opinion-properties", "trade"
    result = run(
        EDGES, pd.DataFrame({"tax": tax, "trade": -tax}).to_parquet(), *flags, command="topics"
    )
    assert [row["meanOpinion"] for row in json.loads(result.stdout)] == pytest.approx(
        [Z.mean(), -Z.mean()]
    )


def test_an_index_that_counts_from_1_is_never_passed_over_for_a_rank(run):
    nodes = NUMBERED.rename_axis(None).assign(rank=[3, 1, 4, 2]).to_parquet()
    assert "--id-column 1" in run("1,2,1\n2,3,-0.5\n", nodes).stderr
    assert answer(run("1,2,1\n2,3,-0.5\n", nodes, "--id-column", "1")) == expected(1, 2, 3, 4)


def test_load_stores_the_types_of_parquet(load, database):
    day = datetime.date(2020, 1, 2)
    nodes = {"id": [1, 2], "opinion": [1, 0.5], "zip": ["10115", None], "born": [day, None]}
    nodes |= {
        "age": pa.array([2**60 + 1, None]),
        "admin": [True, False],
        "pay": [Decimal("1.5"), None],
    }
    nodes |= {
        "seen": [datetime.datetime(2020, 1, 2, 3), None],
        "stay": [datetime.timedelta(1), None],
    }
    for _ in range(2):
        result = load("1,2,-1\n", opinions=save_table(pa.table(nodes)))
        assert result.exit_code == 0, result.stderr
    stored = database.value("MATCH (n {id: 1}) RETURN properties(n)")
    assert (stored.pop("born").to_native(), stored.pop("seen").to_native().hour) == (day, 3)
    assert stored.pop("stay").seconds == 86_400
    assert stored == {
        "id": 1,
        "opinion": 1,
        "zip": "10115",
        "age": 2**60 + 1,
        "admin": True,
        "pay": 1.5,
    }
