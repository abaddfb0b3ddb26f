"""Measures pyformlang and automata-lib on the benchmark's own cases, beside gramgrade.

pip install pyformlang automata-lib && python benches/peers.py
"""

import json
import signal
import statistics
import subprocess
import time
from collections.abc import Callable
from functools import partial
from importlib.metadata import version
from pathlib import Path
from types import FrameType

from automata.fa.nfa import NFA
from pyformlang.cfg import CFG, Production, Terminal, Variable

HERE: Path = Path(__file__).parent
TIMEOUT_SECONDS: int = 10
LENGTH: int = 10


def pairs(name: str) -> list[list[str]]:
    lines: list[str] = (HERE / name).read_text("utf-8").splitlines()
    return [line.split(" == ") for line in lines if not line.startswith("//")]


def grammar(text: str) -> CFG:
    """A new object each time, as pyformlang keeps what it has worked out."""
    rules: list[Production] = [
        Production(Variable(left), [Variable(it) if it.isupper() else Terminal(it) for it in side if it != "ε"])
        for left, sides in (line.split(" -> ") for line in text.split("; "))
        for side in sides.split(" | ")
    ]
    return CFG(start_symbol=Variable(text[0]), productions=set(rules))


def have_same_words(first: CFG, second: CFG) -> bool:
    return set(map(tuple, first.get_words(LENGTH))) == set(map(tuple, second.get_words(LENGTH)))


def are_equal(first: str, second: str) -> bool:
    letters: set[str] = {it for it in first + second if it.isalpha()}
    return NFA.from_regex(first, input_symbols=letters) == NFA.from_regex(second, input_symbols=letters)


def give_up(_signal: int, _frame: FrameType | None) -> None:
    raise TimeoutError


def seconds(prepare: Callable[[], Callable[[], object]]) -> float | None:
    """The median of up to five runs, without their preparation; None after a timeout."""
    times: list[float] = []
    while len(times) < 5 and sum(times) < 2:
        job: Callable[[], object] = prepare()
        signal.alarm(TIMEOUT_SECONDS)
        start: float = time.perf_counter()
        try:
            if not job():
                raise SystemExit("a peer found a pair to differ")
        except TimeoutError:
            return None
        finally:
            signal.alarm(0)
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def report(name: str, peer: str, ours: list[float], theirs: list[float | None]) -> None:
    """A timeout counts as the time allowed, so its ratio is a lower bound."""
    bounded: list[float] = [TIMEOUT_SECONDS if it is None else it for it in theirs]
    ratios: list[float] = [their / our for our, their in zip(ours, bounded, strict=True)]
    print(
        f"{name}, {len(ours)} cases: gramgrade {statistics.median(ours) * 1e3:.3f} ms, "
        f"{peer} {version(peer)} {statistics.median(bounded) * 1e3:.3f} ms; ratio median {statistics.median(ratios):.0f}, "
        f"least {min(ratios):.1f}; {theirs.count(None)} timed out"
    )


def main() -> None:
    signal.signal(signal.SIGALRM, give_up)
    command: list[str] = ["cargo", "bench", "--quiet", "--bench", "measure", "--", "for-peers"]
    ours: dict[str, list[float]] = json.loads(subprocess.run(command, cwd=HERE, check=True, stdout=subprocess.PIPE).stdout)
    course: list[list[str]] = pairs("pairs.txt")
    words = [seconds(lambda it=it: partial(have_same_words, *map(grammar, it))) for it in course]
    report(f"all words to length {LENGTH}", "pyformlang", ours["bounded"], words)
    chomsky = [seconds(lambda it=it: grammar(it[0]).to_normal_form) for it in course]
    report("Chomsky form", "pyformlang", ours["chomsky"], chomsky)
    regular = [seconds(lambda it=it: partial(are_equal, *it)) for it in pairs("regular-pairs.txt")]
    report("equality of expressions, from their text", "automata-lib", ours["regular"], regular)


if __name__ == "__main__":
    main()
