import signal
import subprocess
import sys
import threading
import time
import warnings

import pytest

import liescript as lie


def test_an_error_has_its_place():
    with pytest.raises(lie.Error) as caught:
        lie.eval("algebra SU(3)\n3 ⊗ 7")
    error = caught.value
    assert (error.code, error.file, error.line, error.column) == ("no_such_irrep", "input", 2, 5)
    assert "line 2, column 5" in str(error)
    assert "`8`" in error.help
    assert "3 ⊗ 7" in error.report


def test_a_warning_points_at_the_caller():
    with pytest.warns(lie.Warning) as caught:
        assert lie.eval("algebra SU(3); 3^3") == 27
    (warning,) = caught
    assert (warning.filename, warning.message.code, warning.message.line) == (__file__, "number_or_irrep", 1)


def test_a_warning_as_an_error_leaves_the_interpreter_usable():
    interpreter = lie.Interpreter()
    with warnings.catch_warnings(), pytest.raises(lie.Warning):
        warnings.simplefilter("error")
        interpreter.eval("algebra SU(3); 3^3; while true {}")
    assert interpreter.eval("1 + 1") == 2


def test_variables_last_and_a_failure_changes_none():
    interpreter = lie.Interpreter()
    interpreter.eval("let n = 1")
    with pytest.raises(lie.Error):
        interpreter.eval("n = 2; 1/0")
    assert interpreter["n"] == 1
    with pytest.raises(KeyError):
        interpreter["m"]


def test_print_goes_to_pythons_output(capsys):
    assert lie.eval("for n in 0..200 { print(n) }") is None
    assert capsys.readouterr().out.split() == [str(n) for n in range(200)]


def test_files_need_permission(tmp_path, monkeypatch, quark):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(lie.Error) as caught:
        lie.eval('write("a.txt", "a")')
    assert caught.value.code == "file"
    lie.Interpreter(allow_files=True).eval('write("b.txt", "b")')
    quark.plot("c.svg")
    assert sorted(path.name for path in tmp_path.iterdir()) == ["b.txt", "c.svg"]


def test_limits():
    with pytest.raises(lie.Error) as caught:
        lie.Interpreter(timeout=0.05).eval("while true {}")
    assert caught.value.code == "limit"
    with pytest.raises(lie.Error, match="memory"):
        lie.Interpreter(max_memory=1 << 20).eval("let rho = [1,1,1,1,1,1,1,1] of E8; rho x rho")


@pytest.mark.parametrize("limit", [{"timeout": -1}, {"timeout": float("nan")}, {"timeout": 1e99}, {"threads": 0}])
def test_senseless_limits_are_refused(limit):
    with pytest.raises(ValueError):
        lie.Interpreter(**limit)


def test_other_threads_run_during_work(capsys):
    interpreter = lie.Interpreter(timeout=2)

    def work():
        with pytest.raises(lie.Error):
            interpreter.eval('print("started"); while true {}')

    thread = threading.Thread(target=work)
    thread.start()
    while thread.is_alive() and not capsys.readouterr().out:
        time.sleep(0.01)
    time.sleep(0.1)
    with pytest.raises(RuntimeError, match="running already"):
        interpreter.eval("1")
    thread.join()


@pytest.mark.parametrize("work", ["interpreter.eval('n = 2; while true {}')", "rho * rho * rho"])
def test_ctrl_c_stops_work(work):
    script = f"""
import signal, liescript
signal.signal(signal.SIGINT, signal.default_int_handler)
interpreter = liescript.Interpreter()
interpreter["n"] = 1
rho = liescript.Algebra("E8").irrep([1] * 8)
try:
    print("started", flush=True)
    {work}
except KeyboardInterrupt:
    print(interpreter.eval("n"))
"""
    with subprocess.Popen([sys.executable, "-c", script], stdout=subprocess.PIPE, text=True) as child:
        try:
            assert child.stdout.readline() == "started\n"
            time.sleep(1)
            child.send_signal(signal.SIGINT)
            assert child.communicate(timeout=10)[0] == "1\n"
        finally:
            child.kill()
