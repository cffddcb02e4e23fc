"""The main job, for an installed package. scripts/check-wheel runs it outside the checkout."""

import importlib.resources
import json
import subprocess
import sys

import numpy as np

import hypocert
import hypocert.testing

J = np.diag([1.0, 0.1], 1) - np.diag([1.0, 0.1], -1)
R = np.diag([1.0, 0, 0])
verdict = hypocert.testing.assert_hc_index(2, J, R, certificate="proof.json", embed_input=True)
assert hypocert.verify("proof.json", J, R)
assert hypocert.lyapunov(J=J, R=R).decay_rate > 0
subprocess.run([sys.executable, "-m", "hypocert.referee", "proof.json"], check=True)

hypocert.convert({"J": J, "R": R}, "system.mat")
answer = subprocess.run(["hypocert", "certify", "system.mat", "--json"], check=True, capture_output=True)
assert json.loads(answer.stdout)["hc_index"] == 2

package = importlib.resources.files("hypocert")
assert (package / "py.typed").is_file() and (package / "_core.pyi").is_file()
print(f"hypocert {hypocert.__version__} works from {package}")
