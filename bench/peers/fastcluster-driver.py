"""Times fastcluster's single link. The first input line is the points as JSON, and every later one asks for a timing."""
import json
import sys
import time

import fastcluster
import numpy

points = numpy.array(json.loads(sys.stdin.readline()))
for _ in sys.stdin:
    start = time.perf_counter()
    fastcluster.linkage_vector(points, method="single")
    print(json.dumps({"ms": 1000 * (time.perf_counter() - start)}), flush=True)
