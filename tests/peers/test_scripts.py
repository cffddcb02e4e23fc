"""Every variable that hypocert reads from a generated script has the value that real Octave or NumPy gives it.

HYPOCERT names the tool, and HYPOCERT_SCRIPTS the number of scripts for each language.
"""

import os
import subprocess
import warnings

import numpy as np
import pytest
import scipy.io
from script_generator import NAMES, NUMPY_IMPORTS, numpy_script, octave_script

SEEDS = range(int(os.environ.get("HYPOCERT_SCRIPTS", "150")))

# Keeps the statements that run, then runs those alone in a fresh workspace and saves it.
OCTAVE_DRIVER = r"""
1;
function ok_ = runs(text_)
  try
    evalc(text_);
    ok_ = true;
    for name_ = setdiff(who()', {'text_', 'ok_'})
      value_ = eval(name_{1});
      ok_ = ok_ && all(isfinite(value_(:))) && all(abs(value_(:)) < 1e6) && numel(value_) < 200;
    end
  catch
    ok_ = false;
  end
end
function save_result(text_, path_)
  evalc(text_);
  save('-v6', path_);
end
warning('off', 'all');
warning('error', 'Octave:singular-matrix');
warning('error', 'Octave:nearly-singular-matrix');
for file = glob('*.lines')'
  text = '';
  for statement = strsplit(fileread(file{1}), '$')
    if runs([text statement{1} "\n"]), text = [text statement{1} "\n"]; end
  end
  out = fopen([file{1}(1:end-5) 'm'], 'w'); fputs(out, text); fclose(out);
  save_result(text, [file{1}(1:end-5) 'mat']);
end
"""


def read_by_hypocert(script, *options):
    output = script.with_suffix(".npz")
    output.unlink(missing_ok=True)
    done = subprocess.run(
        [os.environ["HYPOCERT"], "convert", script, "-o", output, *options], capture_output=True, check=False
    )
    assert done.returncode in (0, 2), done.stderr
    return dict(np.load(output)) if done.returncode == 0 else {}


def count_agreeing(script, expected, *options):
    """The variables that hypocert knows, all of which must be right."""
    known = {name: value for name, value in read_by_hypocert(script, *options).items() if name in NAMES}
    for name, value in known.items():
        context = f"{name} in\n{script.read_text()}"
        assert name in expected, context
        truth = np.asarray(expected[name], dtype=complex)
        truth = truth.reshape(-1, 1) if truth.ndim < 2 else truth
        assert value.shape == truth.shape, context
        assert np.allclose(value, truth, rtol=1e-9, atol=1e-9), context
    return len(known)


def check_all(cases):
    """A reader that knows nothing would agree too, so most of the variables must be known."""
    total = sum(name in expected for _, expected in cases for name in NAMES)
    for options in ([], ["--as-double"]):
        known = sum(count_agreeing(script, expected, *options) for script, expected in cases)
        print(f"{options}: {known} of {total} variables are known, and right")
        assert known > total / 2


def run_numpy(text):
    variables = {}
    with warnings.catch_warnings():
        warnings.simplefilter("error", RuntimeWarning)
        warnings.simplefilter("ignore", PendingDeprecationWarning)
        exec(text, variables)
        values = {name: variables[name] for name in NAMES if name in variables}
        if not all(
            np.all(np.abs(np.asarray(value, dtype=complex)) < 1e6) and np.size(value) < 200 for value in values.values()
        ):
            raise OverflowError
    return values


def test_numpy(tmp_path):
    cases = []
    for seed in SEEDS:
        text = NUMPY_IMPORTS
        for statement in numpy_script(seed):
            try:
                run_numpy(text + statement + "\n")
            except Exception:
                continue
            text += statement + "\n"
        script = tmp_path / f"{seed}.py"
        script.write_text(text)
        cases.append((script, run_numpy(text)))
    check_all(cases)


def test_octave(tmp_path):
    for seed in SEEDS:
        (tmp_path / f"s{seed}.lines").write_text("$".join(octave_script(seed)))
    (tmp_path / "driver.m").write_text(OCTAVE_DRIVER)
    subprocess.run(["octave-cli", "--norc", "--quiet", "driver.m"], cwd=tmp_path, check=True)
    check_all([(tmp_path / f"s{seed}.m", scipy.io.loadmat(tmp_path / f"s{seed}.mat")) for seed in SEEDS])


@pytest.mark.parametrize(
    "expression", ["0.1*x + 0.2", "x/7*7 - x", "2*np.pi/x", "np.sqrt(x)*np.sqrt(x)", "x**0.5 + 1e-17"]
)
def test_doubles_are_those_of_the_language(tmp_path, expression):
    script = tmp_path / "doubles.py"
    script.write_text(f"import numpy as np\nx = 3.3\nu = np.array([[{expression}]])\n")
    assert read_by_hypocert(script, "--as-double")["u"] == run_numpy(script.read_text())["u"]
