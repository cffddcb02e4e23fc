"""Random statements of Octave and NumPy. Many are invalid; the peer that runs them keeps the others."""

import random

NAMES = ["u", "v", "w", "P", "S", "T", "i"]


class Generator:
    """Fills templates: each letter in angle brackets stands for a random piece of its kind."""

    def __init__(self, seed, expressions, statements):
        self.random = random.Random(seed)
        self.expressions = expressions
        self.statements = statements

    def piece(self, kind, depth):
        pick = self.random.choice
        if kind == "v":
            return pick(NAMES)
        if kind == "n":
            return pick("1222333")
        if kind == "k":
            return pick(["-2", "-1", "0", "0", "1", "1", "2"])
        if kind == "x":
            return pick(["0", "1", "2", "3", "5", "-1", "-2", "0.5", "1.25", "2.", ".25", "1e1", "2j"])
        if depth <= 0 or self.random.random() < 0.3:
            return self.piece(pick("vvvx"), 0)
        return self.fill(pick(self.expressions), depth - 1)

    def fill(self, template, depth):
        parts = template.replace(">", "<").split("<")
        return "".join(self.piece(part, depth) if k % 2 else part for k, part in enumerate(parts))

    def script(self, start, length):
        first = [self.fill(f"{name} = {self.random.choice(start)}", 0) for name in NAMES[:-1]]
        return first + [self.fill(self.random.choice(self.statements), 2) for _ in range(length)]


def lines(text):
    return [line.replace("\\n", "\n") for line in text.strip().splitlines()]


OCTAVE_START = [
    "<x>",
    "[<x> <x>; <x> <x>]",
    "[<x>, <x>\n<x>, <x>]",
    "[<x> <x>]",
    "[<x>; <x>]",
    "[1 2 <x>; <x> 5 6; 7 <x> 9]",
]
OCTAVE_EXPRESSIONS = lines(r"""
<e> + <e>
<e>-<e>
<e> -<e>
<e>*<e>
<e> .* <e>
<e>/<x>
<e>./<e>
<v>\<v>
<v>/<v>
<e>^<k>
<e>.^<n>
<x>^<n>^<n>
-<e>
(<e>)
<v>'
(<e>).'
<v>^2'
[<e> <e>]
[<e>, <e>; <e>, <e>]
[<e>; <e>]
[<v> -<v>]
[<v> - <v>]
[<v> (<n>)]
[<v>' <v>']
[<e>, []]
<v>(<n>)
<v>(end)
<v>(:)
<v>(<n>, <n>)
<v>(:, <n>)
<v>(end, :)
<v>([2 1])
<v>([1; 2])
<v>(1:end-1, [2 1])
<k>:<n>
(3:-<n>:<k>)
eye(<n>)
eye(<n>, <n>)
zeros(<n>)
ones(<n>, <n>)
ones(size(<v>))
diag(<e>)
diag(<v>, <k>)
kron(<e>, <e>)
blkdiag(<e>, <e>)
inv(<v>)
repmat(<v>, <n>, <n>)
reshape(<v>, <n>, <n>)
triu(<v>, <k>)
tril(<e>)
conj(<e>)
real(<e>)
imag(<e>)
abs(<x>)
sqrt(<x>)
floor(<k>/2)
size(<v>, <n>)
numel(<v>)
length(<v>)
horzcat(<e>, <e>)
linspace(<k>, <x>, 3)
full(sparse([1 2 1], [1 2 1], [<x> <x> <x>], <n>, 3))
full(spdiags([<x> 1; 2 <x>; 3 4], [<k> 1], 3, 3))
fliplr(<v>)
sum(<v>)
""")
OCTAVE_STATEMENTS = 12 * ["<v> = <e>;"] + lines(r"""
<v>(<n>, <n>) = <e>;
<v>(<n>) = <x>;
<v>(end+1) = <x>;
<v>(:, <n>) = <e>;
<v>(<n>, :) = <e>;
<v>(:) = <e>;
<v>(1:2, 1:2) = <e>;
<v>(:, <n>) = [];
<v>(<n>) = [];
<v> += <e>;
<v>(1) *= <x>;
<v> = <v> = <e>;
[<v>, <v>] = size(<v>);
clear <v>
<v> = <e>; % <v> = <x>;
<v> = [<x>, ... <x>\n <x>];
%{\n<v> = <x>;\n%}
note = 'it''s; <v> = 1 %'; <v> = <x>;
""")
# These are passed over, and spoil what they may change.
OCTAVE_OPAQUE = lines(r"""
for t = 1:2, <v>(t) = t; end
if <n> == 1\n<v> = <x>;\nelse\n<v> = <x>;\nend
<v>++;
size(<v> = <x>);
numel(<v>);
[<v>, <v>] = deal(<e>, <e>);
""")

NUMPY_START = [
    "<x>",
    "np.array([[<x>, <x>], [<x>, <x>]])",
    "np.array([[1, <k>], [<k>, 2]])",
    "np.array([<x>, <x>])",
    "np.array([[1., 2, <k>], [<k>, 5, 6], [7, <k>, 9]])",
    "np.matrix([[<x>, 1], [2, <x>]])",
]
NUMPY_EXPRESSIONS = lines(r"""
<e> + <e>
<e> - <e>
<e> * <e>
<e> @ <e>
<e> / <x>
<e> ** <n>
<x> ** <n> ** 2
<k> // <n>
<v> % <n>
-<e>
+<v>
(<e>)
<v>.T
<v>.H
<v>.real
<v>.conj().T
<v>.copy()
<v>.dot(<v>)
<v>.astype(float)
<v>.astype(int)
<v>.reshape(<k>, <n>)
<v>.flatten()
<v>.shape[0]
<v>[<k>]
<v>[<k>, <k>]
<v>[<k>][<k>]
<v>[:, <k>]
<v>[<k>:, :<k>]
<v>[::<k>]
<v>[[1, 0]]
<v>[[0, 1], [1, 0]]
<v>[:, None]
[<e>, <e>]
[<x>] * <n> + [<x>]
np.array([<e>, <e>])
np.array(<v>, dtype=complex)
np.asarray(<v>)
np.eye(<n>)
np.eye(<n>, k=<k>, dtype=int)
np.zeros(<n>)
np.ones((<n>, <n>))
np.full((2, 2), <x>)
np.zeros_like(<v>)
np.diag(<e>)
np.diag(<v>, <k>)
np.kron(<e>, <e>)
np.outer(<v>, <v>)
np.block([[<v>, <v>], [<v>, <v>]])
np.hstack([<e>, <e>])
np.vstack((<e>, <e>))
np.column_stack([<v>, <v>])
np.concatenate([<v>, <v>], axis=<k>)
np.arange(<k>, <n>)
np.linspace(<k>, <n>, 3)
np.triu(<v>, <k>)
np.sqrt(<x>)
np.linalg.inv(<v>)
np.linalg.solve(<v>, <v>)
np.flipud(<v>)
len(<v>)
block_diag(<e>, <e>)
sp.diags([<x>, [1, 2, 3]], [<k>, 0], shape=(3, 3)).toarray()
(sp.kron(sp.eye(2), sp.csr_matrix(<v>)) * <x>).toarray()
""")
NUMPY_STATEMENTS = 12 * ["<v> = <e>"] + lines(r"""
<v> = <v>
<v> = <v> = <e>
<v>, <v> = <e>, <e>
<v>, <v> = <v>.shape
<v>[<k>, <k>] = <x>
<v>[<k>, <k>] = <k>
<v>[<k>][<k>] = <k>
<v>[<k>] = <e>
<v>[:, <k>] = <e>
<v>[:2, :2] += <e>
<v>[[0, 1], [1, 0]] = <k>
<v> += <e>
<v> *= <k>
<v> -= <v>.T
del <v>
<v> = <e>  # <v> = <x>
note = "; <v> = 1 #"; <v> = <x>
'''\n<v> = <x>\n'''
""")
NUMPY_OPAQUE = lines(r"""
<v>.T[0] = 7
<v>.fill(4)
np.fill_diagonal(<v>, 9)
np.negative(<v>, <v>)
np.dot(<v>, <v>, out=<v>)
np.linalg.norm(<v>)
for m in (<v>, <v>):\n    m *= 2
if <n> == 1: <v> = <x>; <v> = <x>
def f():\n    <v>[0] = 3
def f():\n    global <v>\n    <v> = 6
def f(m):\n    m[0] = 8
f()
f(<v>)
def f():\n    return <v>
f()[0] = 2
<v> = f()
box = {'m': <v>}
box['m'][0] = 5
[m.fill(2) for m in [<v>]]
str(<v> := <x>)
""")
NUMPY_IMPORTS = "import numpy as np\nimport scipy.sparse as sp\nfrom scipy.linalg import block_diag\n"


def octave_script(seed):
    return Generator(seed, OCTAVE_EXPRESSIONS, OCTAVE_STATEMENTS + seed % 2 * OCTAVE_OPAQUE).script(OCTAVE_START, 25)


def numpy_script(seed):
    return Generator(seed, NUMPY_EXPRESSIONS, NUMPY_STATEMENTS + seed % 2 * NUMPY_OPAQUE).script(NUMPY_START, 25)
