"""Runs pymoo's NSGA-II, with its defaults, on a problem that the caller evaluates. Each line is JSON.

A line with "seed" starts a run. The answer is {"candidates": ...}, to which the caller replies with their minimised
"objectives" and their "constraints", and so on until the answer is {"front": ...}.
"""
import json
import sys

import numpy
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.core.problem import Problem
from pymoo.optimize import minimize


def send(message: dict) -> None:
    print(json.dumps(message), flush=True)


class CallersProblem(Problem):
    def _evaluate(self, x: numpy.ndarray, out: dict, *args: object, **kwargs: object) -> None:
        send({"candidates": x.tolist()})
        answers = json.loads(sys.stdin.readline())
        out["F"] = numpy.array(answers["objectives"])
        if self.n_ieq_constr > 0:
            out["G"] = numpy.array(answers["constraints"])


while line := sys.stdin.readline():
    job = json.loads(line)
    lower, upper = numpy.array(job["variables"], dtype=float).T
    problem = CallersProblem(len(lower), job["objectives"], n_ieq_constr=job["constraints"], xl=lower, xu=upper)
    result = minimize(problem, NSGA2(pop_size=100), ("n_eval", job["budget"]), seed=job["seed"])
    send({"front": [] if result.F is None else result.F.tolist()})
