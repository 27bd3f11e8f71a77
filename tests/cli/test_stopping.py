"""Long runs: progress, the time limit, Ctrl-C and a closed pipe."""

import json
import os
import signal

import numpy as np
import pytest

import exactembed
from benchmarks import families
from exactembed import progress
from exactembed.solver.highs import Program
from tests.support import running

pty = pytest.importorskip("pty")


@pytest.fixture(scope="module")
def endless(tmp_path_factory):
    """Too many items for a dense proposal, so the search is in 300 dimensions, for minutes."""
    path = tmp_path_factory.mktemp("endless") / "reach.json"
    path.write_text(json.dumps({"reach": families.planted(5200, 300, 100, 0).tolist()}))
    return path


def test_the_time_limit_gives_status_3_and_no_verdict(cli, endless):
    result = cli("solve", endless, "--time-limit", 0.2, "--json")
    assert (result.status, list(result.json)) == (3, ["error"])
    assert "time limit of 0.2 s" in result.err


def test_the_time_limit_stops_highs():
    size, rng = 3000, np.random.default_rng(0)
    program = Program(lower=np.zeros(size), cost=np.ones(size))
    columns = rng.permuted(np.tile(np.arange(size), (size, 1)), axis=1)[:, :100]
    program.add_rows(columns, rng.normal(0.1, 1, columns.shape))
    with pytest.raises(exactembed.LimitError, match="time limit"), progress.time_limit(0.3):
        program.solve()


def test_a_terminal_sees_progress_and_ctrl_c_ends_quietly(endless):
    screen, terminal = pty.openpty()
    with running("solve", endless, stderr=terminal) as process, open(screen, "rb", 0) as reader:
        os.close(terminal)
        shown = b""
        while b"Searching for thresholds" not in shown:
            shown += reader.read(4096)
        process.send_signal(signal.SIGINT)
        assert process.wait(60) == 3
        assert process.stdout.read() == b""
        assert b"Traceback" not in reader.read(65536)


@pytest.mark.parametrize("option", ["--json", "--full"])
def test_a_closed_pipe_ends_quietly(write, option):
    path = write(json.dumps({"reach": families.planted(20_000, 2, 10, 0).tolist()}), "reach.json")
    with running("solve", path, option) as process:
        assert process.stdout.read(10)
        process.stdout.close()
        assert process.wait(60) == 3
        assert process.stderr.read() == b""
