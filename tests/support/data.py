"""The public networks, read without the product's own file readers."""

import io
import lzma
import os
import zipfile
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import scipy.io

ROOT = Path(__file__).parents[2]
FOLDER = Path(os.environ.get("SIGNFJ_DATA") or ROOT.parent / "shared" / "data")
OPINIONS = "id,opinion\nZoë,1\n007,-0.5\nNA,0\nlone,0.25\n"


def path(name):
    file = FOLDER / name
    if not file.exists():
        reason = f"{name} is absent: set SIGNFJ_DATA to the folder of public networks"
        (pytest.fail if os.environ.get("SIGNFJ_REQUIRE_ALL") else pytest.skip)(reason)
    return file


def _edges(source, target, weight):
    return pd.DataFrame({"source": source, "target": target, "weight": weight})


def tribes():
    return _edges(*np.loadtxt(path("out.ucidata-gama"), comments="%", dtype=int).T)


def bitcoin():
    rows = np.loadtxt(path("soc-sign-bitcoinalpha.csv.gz"), delimiter=",", dtype=int)
    return _edges(*rows.T[:3])


def epinions():
    with zipfile.ZipFile(path("soc-sign-epinions.mtx.zip")) as archive:
        matrix = scipy.io.mmread(io.BytesIO(archive.read("soc-sign-epinions.mtx")), spmatrix=False)
    return _edges(matrix.row + 1, matrix.col + 1, matrix.data)


def elections():
    return _edges(*np.loadtxt(path("wikielections.txt"), dtype=int).T)


def _house():
    return pd.read_csv(path("us-house-114.csv"))


def house():
    """Its nodes are the columns' numbers."""
    return _upper_triangle(_house())


def _upper_triangle(table):
    matrix = np.triu(table.to_numpy(float), 1)
    return _edges(*matrix.nonzero(), matrix[matrix.nonzero()])


def parties():
    """1 for each Republican of the House, and -1 for the rest."""
    return pd.Series(np.where(_house().columns.str.contains("-R)", regex=False), 1.0, -1.0))


def roads():
    with lzma.open(path("NY.gr.xz")) as file:
        return _edges(*np.loadtxt(file, skiprows=1, dtype=int).T, 1)


def sines(edges):
    """The opinion sin(id) for each node."""
    ids = np.union1d(edges["source"], edges["target"])
    return pd.Series(np.sin(ids), ids)


def house_opinions():
    return pd.read_csv(path("us-house-114-opinions.csv"), index_col="id")


def becker():
    """The ties of the experiment, and each subject's estimate before and after."""
    nodes = pd.read_csv(path("becker-2017-random-nodes.csv"), index_col="id")
    return pd.read_csv(path("becker-2017-random-edges.csv")), nodes


def house_97():
    """Its nodes are the columns' numbers."""
    return _upper_triangle(pd.read_csv(path("us-house-97.csv")))
