"""Measures how alike generated variants are. For the figures in docs/practice.md, run it as a module:

python -m tests.core.variant_figures VARIANTS ALGORITHM [weighted | first]
"""

import random
import sys
import time
from collections import Counter
from statistics import mean

from aois_core.algorithms import find_algorithm
from aois_core.engine.referee import run
from aois_core.teaching.homework.check import check_parts
from aois_core.teaching.homework.generator import DIFFICULTIES, generate
from aois_core.teaching.homework.model_answer import model_answer
from aois_core.teaching.homework.varied import generate_varied

FIGURES = ("k", "depth", "ratio")
CLASS_SIZE = 30


def copying_earns(traces):
    """The mean mark, if each student hands in the model answer of the one before."""
    answers = [{part: [text] for part, text in model_answer(trace).items()} for trace in traces]
    return float(mean(check_parts(trace, answers[place - 1]).score for place, trace in enumerate(traces)))


def commonest_share(answers, part):
    return max(Counter(answer[part] for answer in answers).values()) / len(answers)


def share_of_classes_that_agree(answers, classes):
    """The share of random classes in which over half have one answer for k, for the depth or for the ratio."""
    chance = random.Random(0)
    drawn = (chance.choices(answers, k=CLASS_SIZE) for _ in range(classes))
    return sum(any(commonest_share(each, part) > 1 / 2 for part in FIGURES) for each in drawn) / classes


def report(count, name, kind=""):
    algorithm = find_algorithm(name)
    for difficulty in DIFFICULTIES:
        traces, times = [], []
        for seed in random.Random(difficulty).sample(range(2**32), int(count)):
            began = time.process_time()
            if kind == "first":
                instance = generate(seed, difficulty)
            else:
                instance = generate_varied(seed, difficulty, algorithm, weighted=kind == "weighted")
            times.append(1000 * (time.process_time() - began))
            traces.append(run(instance, algorithm, seed=len(traces)))
        answers = list(map(model_answer, traces))
        figures = [
            *(f"commonest {part} {commonest_share(answers, part):.0%}" for part in FIGURES),
            f"classes that agree {share_of_classes_that_agree(answers, 20_000):.2%}",
            *([] if algorithm.randomized else [f"copying {copying_earns(traces):.1%}"]),
            f"{mean(times):.1f} ms, at most {max(times):.0f}",
        ]
        print(f"{name} {kind} {difficulty}:", ", ".join(figures), flush=True)


if __name__ == "__main__":
    report(*sys.argv[1:])
