"""Solves many instances through one running mpknap: what is more supply worth?

    python3 examples/pipe.py ./mpknap
"""
import json
import subprocess
import sys

BIDS = [
    {"id": "north", "reward": 310, "size": 35, "deadline": 1},
    {"id": "south", "reward": 420, "size": 60, "deadline": 2},
    {"id": "west", "reward": 200, "size": 80, "deadline": 3},
]

command = (sys.argv[1:] or ["mpknap"]) + ["solve", "-"]
pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "encoding": "utf-8"}
with subprocess.Popen(command, **pipes) as mpknap:

    def solve(instance):
        print(json.dumps(instance), file=mpknap.stdin, flush=True)
        result = json.loads(mpknap.stdout.readline())
        if "error" in result:
            raise ValueError(result["error"])
        return result

    for extra in (0, 30, 60):
        result = solve({"supply": [40 + extra, 30, 50], "items": BIDS, "epsilon": 0})
        print(f"{extra} more: {result['value']} from {', '.join(result['selected'])}")
