"""Slips on the way from a table of counts to a sequence: each is told the way out."""

import pytest

import exactembed
from tests.support import EXAMPLES

POTTERY = EXAMPLES / "pottery-counts.csv"


@pytest.fixture
def saved(write):
    return write(exactembed.fit(POTTERY, counts=True, cuts=[50, 100, 150]).to_json(), "fit.json")


@pytest.mark.parametrize(
    "words", [["--counts"], ["--dissimilarity"], ["--cuts", "50,100,150"], ["--cuts", "0.3,0.6"]]
)
def test_a_saved_fit_refuses_the_options_of_its_table(cli, saved, words):
    result = cli("ranges", saved, *words)
    assert result.status == 2
    assert f"Drop {words[0]}, or give the table itself" in result.err


def test_the_levels_of_a_saved_fit_can_be_merged(cli, saved, write):
    result = cli("solve", saved, "--cuts", "1,3", "--json")
    assert (result.status, result.json["k"]) == (0, 2)
    assert "groups its fitted levels" in result.err
    best = write(cli("cuts", saved, "--json").out, "cuts.json")
    assert cli("check", saved, best).status == 0


def test_ranges_of_a_noisy_table_point_to_a_saved_fit(cli, saved):
    result = cli("ranges", POTTERY, "--counts")
    assert result.status == 1
    assert "then run `ranges fit.json`" in result.err
    assert cli("ranges", saved).status == 0


def test_check_says_which_file_comes_first(cli, saved):
    assert "Give the table first" in cli("check", saved, POTTERY).err
    assert "The table comes first" in cli("check", saved).err


def test_csv_is_not_written_under_the_name_of_a_workbook(cli, tmp_path):
    result = cli("fit", POTTERY, "--counts", "--csv", tmp_path / "sequence.XLSX")
    assert (result.status, list(tmp_path.iterdir())) == (2, [])
    assert "End the name in .csv" in result.err


@pytest.mark.parametrize("flag", ["--from", "--ignore"])
def test_a_part_of_a_name_finds_the_whole(cli, write, flag):
    table = write("Missy,2,1\nCuiry-lès-Chaudardes,1,2\n")
    assert 'are "Cuiry-lès-Chaudardes".' in cli("ranges", table, flag, "cuiry").err


def test_a_fit_says_that_positions_are_not_dates(cli):
    assert "they are not dates" in cli("fit", POTTERY, "--counts", "--quantiles", "2").prose
