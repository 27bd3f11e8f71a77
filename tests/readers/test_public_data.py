"""Published data sets, where they are at hand. examples/README.md credits their sources."""

import pytest

import exactembed
from tests.support import EXAMPLES, public_data

COURT = "supreme-court-disagreement.csv"


@pytest.mark.parametrize(
    ("name", "options", "verdict"),
    [
        ("merzbach-similarity.csv", "--cuts 50,100,150", "embeddable"),
        ("merzbach-counts.csv", "--counts --cuts 50,100,150", "embeddable"),
        ("merzbach-similarity.csv", "", "not-embeddable"),
        ("compiegne-counts.csv", "--counts --cuts 100,150", "embeddable"),
        ("compiegne-counts.csv", "--counts --cuts 120,160", "not-embeddable"),
        ("mississippi-counts.txt", "--counts --cuts 150", "embeddable"),
        ("mississippi-counts.txt", "--counts --cuts 100,150", "not-robinsonian"),
        (COURT, "--dissimilarity --cuts 0.2,0.3,0.4", "embeddable"),
        (COURT, "--dissimilarity --cuts 0.15,0.25,0.35", "not-embeddable"),
    ],
)
def test_verdicts(cli, write, name, options, verdict):
    words = ("solve", public_data(name), *options.split())
    result = cli(*words, "--json")
    assert result.json["verdict"] == verdict
    assert cli("check", public_data(name), write(result.out, "answer.json")).status == 0
    assert cli(*words).status == result.status == (verdict != "embeddable")


def test_the_examples_hold_the_merzbach_levels():
    example = exactembed.read(EXAMPLES / "merzbach-levels.csv")
    assert example.notation() == (
        "33211000/33321100/23332211/12333221/11233322/01223332/00122333/00112233"
    )
    for name, counts in (("merzbach-similarity.csv", False), ("merzbach-counts.csv", True)):
        matrix = exactembed.read(public_data(name), cuts=(50, 100, 150), counts=counts)
        assert (matrix, matrix.labels) == (example, example.labels)
    ranks = exactembed.read(public_data("merzbach-similarity.csv"))
    assert ranks == exactembed.read(EXAMPLES / "merzbach-ranks.csv")
    assert not exactembed.solve(ranks.submatrix(map(ranks.item, ["VII", "VIII", "X", "XI"])))


def test_the_periods_of_compiegne_are_labels():
    assert exactembed.read(public_data("compiegne-counts.csv"), counts=True).labels == tuple(
        "54321"
    )


def test_zuni_gets_a_short_proof_in_its_own_values(cli):
    result = cli("solve", public_data("zuni-counts.csv"), "--counts", "--quantiles", 3)
    assert (result.status, result.err) == (1, "")
    assert len(result.out.splitlines()) < 50
    assert "are more alike than" in result.prose


def test_the_court(cli):
    positions = exactembed.solve(
        public_data(COURT), dissimilarity=True, cuts="0.2,0.3,0.4"
    ).positions
    line = sorted(positions, key=positions.get, reverse=positions["Stevens"] > positions["Scalia"])
    assert (line[0], set(line[-2:])) == ("Stevens", {"Scalia", "Thomas"})
    result = cli("solve", public_data(COURT), "--dissimilarity")
    assert result.status == 2
    assert 'row "Ginsburg", column "Kennedy" holds 0.2679, but' in result.err


@pytest.mark.parametrize(
    ("name", "items", "label"),
    [
        ("phylip_dm_valid_lt.dist", 14, "Crab-E.Mac"),
        ("phylip_dm_valid_sq.dist", 5, "Epsilon"),
        ("phylip_dm_good_simple_strict_square.dist", 4, "catcatcatc"),
        ("phylipdist-36.out", 39, "CBG01299"),
        ("Hum_Dist.meg", 15, "South_Amerind"),
        ("Distance_Data.meg", 6, "Perissodactyla"),
        ("case1978.nex", 8, "R. cascadae (Trinity)"),
        ("fitch-margoliash.nex", 20, "Pekin_duck"),
    ],
)
def test_files_in_the_formats_of_phylogenetics(cli, name, items, label):
    path = public_data(f"formats/{name}")
    result = cli("solve", path, "--dissimilarity", "--json")
    assert result.status in (0, 1)
    assert label in result.out
    labels = exactembed.read(path, dissimilarity=True).labels
    assert (len(labels), label in labels) == (items, True)
    assert all(str(each) in path.read_text() and not str(each).isdecimal() for each in labels)
