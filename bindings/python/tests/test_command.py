import signal
import subprocess
import sysconfig
from pathlib import Path

import pytest

import liescript as lie

COMMAND = str(Path(sysconfig.get_path("scripts")) / "liescript")


def run(*words, **options):
    return subprocess.run([COMMAND, *words], capture_output=True, encoding="utf-8", **options)


def test_it_runs_scripts(tmp_path):
    assert run("-a", "SU3", "-e", "3 x 3bar").stdout == "1 ⊕ 8\n"
    assert run(input="dim(E8)").stdout == "248\n"
    (tmp_path / "model.rhai").write_text('print(algebra("G2").dim());')
    assert run("model.rhai", cwd=tmp_path).stdout == "14\n"


@pytest.mark.parametrize(("words", "code"), [(["-e", "1"], 0), (["-e", "1/0"], 1), (["--no-such-flag"], 2)])
def test_exit_codes(words, code):
    assert run(*words).returncode == code


def test_the_version_is_the_root_crates(root):
    assert f'\nversion = "{lie.__version__}"\n' in (root / "Cargo.toml").read_text(encoding="utf-8")
    assert run("--version").stdout == f"liescript {lie.__version__}\n"


def test_ctrl_c_ends_it():
    def as_in_a_terminal():
        signal.signal(signal.SIGINT, signal.SIG_DFL)

    words = [COMMAND, "-e", 'print("started"); while true {}']
    with subprocess.Popen(words, stdout=subprocess.PIPE, preexec_fn=as_in_a_terminal) as child:
        try:
            assert child.stdout.readline() == b"started\n"
            child.send_signal(signal.SIGINT)
            assert child.wait(timeout=10) != 0
        finally:
            child.kill()
