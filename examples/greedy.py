"""A heuristic for hard capacities, written so that mpknap can judge it.

    mpknap verify --worst-case --program "python3 examples/greedy.py" --kind hard --promise 2

It takes the items by falling reward per unit while they fit. That looks good on random instances,
and has no guarantee at all: the command above finds a counterexample of a few items.
"""
import json
import sys
from fractions import Fraction


def greedy(instance):
    room = list(instance["capacities"])  # What is left of all that arrives by each period.
    items = [item for item in instance["items"] if item["reward"] > 0]
    items.sort(key=lambda item: Fraction(item["size"]) / item["reward"])
    for item in items:
        later = range(item["deadline"] - 1, len(room))
        if all(item["size"] <= room[period] for period in later):
            for period in later:
                room[period] -= item["size"]
            yield item["id"]


for line in sys.stdin:
    instance = json.loads(line, parse_float=Fraction)  # Decimals are meant exactly.
    if "capacities" in instance and "penaltyRates" not in instance:
        answer = {"selected": list(greedy(instance))}
    else:
        answer = {"refusal": "It knows only hard capacities."}
    print(json.dumps(answer), flush=True)
