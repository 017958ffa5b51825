import re

import nbclient
import nbformat
import pytest
from jupyter_client.manager import start_new_kernel

WAIT = 60


@pytest.fixture(autouse=True, scope="module")
def private_folders(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        for variable in ("JUPYTER_RUNTIME_DIR", "IPYTHONDIR"):
            patch.setenv(variable, str(tmp_path_factory.mktemp("jupyter")))
        yield


@pytest.fixture(scope="module")
def started(private_folders):
    manager, client = start_new_kernel(kernel_name="liescript")
    yield manager, client
    client.stop_channels()
    manager.shutdown_kernel()


@pytest.fixture
def client(started):
    return started[1]


def outputs(client, code, **options):
    messages = []
    client.execute_interactive(code, output_hook=messages.append, timeout=WAIT, stop_on_error=False, **options)
    return [each["content"] for each in messages if each["msg_type"] not in ("status", "execute_input")]


def test_the_example_runs(root):
    notebook = nbformat.read(root / "bindings/python/examples/unification.ipynb", as_version=4)
    nbclient.execute(notebook, timeout=WAIT)
    square, _, _, table, picture, matrix, help = [cell.outputs[0] for cell in notebook.cells if "outputs" in cell]
    assert square.data["text/latex"] == r"$\mathbf{10} \oplus \mathbf{120} \oplus \mathbf{126}$"
    assert list(table.data) == ["text/plain"]
    assert picture.data["image/svg+xml"].startswith("<svg")
    assert r"\sqrt{3}" in matrix.data["text/latex"]
    assert "branch(" in help.text


def test_output_comes_in_order(client):
    printed, warning, value, error = outputs(client, 'algebra SU(3); print("a"); 3^3; 1/0')
    assert printed == {"name": "stdout", "text": "a\n"}
    assert warning["name"] == "stderr" and "3^3" in warning["text"]
    assert value["data"]["text/plain"] == "27"
    assert error["ename"] == "arithmetic"
    assert outputs(client, "1", silent=True) == []


def test_latex_follows_the_convention(client):
    source = "sym(2, 16 of SO(10))"
    standard, lieart = outputs(client, f"{source}; convention lieart; {source}; convention standard")
    assert r"\overline" not in standard["data"]["text/latex"]
    assert r"\overline{\mathbf{126}}" in lieart["data"]["text/latex"]


def test_completion_counts_characters(client):
    reply = client.complete("3 ⊗ plethys + 1", 11, reply=True, timeout=WAIT)["content"]
    assert (reply["cursor_start"], reply["cursor_end"]) == (4, 11)
    assert "plethysm" in reply["matches"]


def test_help(client):
    for cursor in (2, 11):
        assert "casimir(r" in str(client.inspect("casimir(3, ", cursor, reply=True, timeout=WAIT)["content"])
    assert not client.inspect("qqqqzz", 2, reply=True, timeout=WAIT)["content"]["found"]
    assert "sym(n" in outputs(client, "sym?")[0]["text"]
    assert "casimir" in outputs(client, "help")[0]["text"]


def test_an_interrupt_keeps_the_variables(started):
    manager, client = started
    outputs(client, "let kept = 1")

    def interrupt(message):
        if message["msg_type"] == "stream":
            manager.interrupt_kernel()

    cell = 'kept = 2; print("started"); while true {}'
    reply = client.execute_interactive(cell, output_hook=interrupt, timeout=WAIT, stop_on_error=False)
    assert reply["content"]["ename"] == "cancelled"
    assert outputs(client, "kept")[0]["data"]["text/plain"] == "1"


def test_the_cell_magic(root):
    (example,) = re.findall(r"```ipython\n(.*?)```", (root / "docs/python.md").read_text("utf-8"), re.DOTALL)
    start = "%load_ext liescript\nimport liescript\nq = liescript.eval('3 of SU(3)')"
    sources = [start, example, "mesons.dim()", "%%lie\ndim(mesons) / 0"]
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(source) for source in sources])
    nbclient.execute(notebook, kernel_name="python3", timeout=WAIT, allow_errors=True)
    shown, dimension, error = [cell.outputs[0] for cell in notebook.cells[1:]]
    assert shown.data["text/latex"] == r"$\mathbf{1} \oplus \mathbf{8}$"
    assert dimension.data["text/plain"] == "9"
    assert error.traceback[0] == "liescript::arithmetic"
