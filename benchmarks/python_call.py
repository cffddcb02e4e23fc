"""Prints the seconds of hypocert.certify on the arrays J and R of a MAT file, for python_benchmark.cpp."""

import sys
import timeit

import scipy.io

import hypocert


def main(path: str, threads: str) -> None:
    matrices = scipy.io.loadmat(path)
    J, R = matrices["J"], matrices["R"]

    def prove() -> None:
        if hypocert.certify(J, R, exact=True, threads=int(threads)).status != "proved":
            sys.exit("the answer is not proved")

    print(min(timeit.repeat(prove, number=1, repeat=15)))


if __name__ == "__main__":
    main(*sys.argv[1:])
