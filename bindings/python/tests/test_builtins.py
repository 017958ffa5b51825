import doctest
import inspect
import re
import runpy
import subprocess
import sys
from pathlib import Path

import pytest

import liescript as lie


def test_each_mathematical_builtin_of_the_reference_is_a_function(root):
    reference = (root / "docs/reference.md").read_text(encoding="utf-8")
    chapters = reference[reference.index("| [Algebras]") : reference.index("| [General]")]
    names = re.findall(r"`(\w+)`", chapters)
    assert len(names) > 100
    for name in names:
        assert "In a script:" in getattr(lie, name).__doc__


def test_methods_put_self_in_its_place(su3, quark):
    assert quark.sym(2) == quark.sym(n=2) == lie.sym(r=quark, n=2) == su3.irrep(6)
    assert [irrep.dim() for irrep in su3.irreps(3)] == [1, 3, 3]
    assert lie.embed(from_=su3, to=lie.Algebra("SU(2) x U(1)")).parent_algebra() == su3
    assert str(inspect.signature(quark.branch)) == "(to, which=None)"
    with pytest.raises(TypeError, match=r"sym\(n, r\): missing"):
        lie.sym(2)


def test_the_stubs_are_current(root):
    generated = runpy.run_path(str(root / "bindings/python/write_stubs.py"))["stubs"]()
    installed = Path(lie.__file__).with_name("_builtins.pyi").read_text(encoding="utf-8")
    assert installed == generated, "run bindings/python/write_stubs.py"


def test_a_type_checker_sees_the_builtins(tmp_path):
    script = """import liescript as lie
q = lie.Algebra("A2").rep("3")
count: int = lie.distinct(q.sym(2) * q) + q.terms()[0][1].dim()
q.sym("2")
lie.dim(3)
text: str = q.sym(2).dim()
"""
    checked = subprocess.run(
        [sys.executable, "-m", "mypy", "--strict", "-c", script], cwd=tmp_path, capture_output=True, text=True
    )
    assert re.findall(r":(\d+): error", checked.stdout) == ["4", "5", "6"], checked.stdout


def test_the_examples_of_the_manual(root):
    page = (root / "docs/python.md").read_text(encoding="utf-8")
    examples = "\n".join([lie.__doc__, *re.findall(r"```pycon\n(.*?)```", page, re.DOTALL)])
    results = doctest.DocTestRunner().run(doctest.DocTestParser().get_doctest(examples, {}, "python.md", None, 0))
    assert results.attempted > 15
    assert results.failed == 0
