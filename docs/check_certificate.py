"""An independent checker. Usage: check_certificate.py GRAPH.col CERTIFICATE.json"""
import json
import sys

name: dict[str, str] = {}
near: dict[str, set[str]] = {}
fixed: set[str] = set()
for line in open(sys.argv[1], encoding="utf-8"):
    words = line.split(maxsplit=3)
    if words[:2] == ["c", "vertex"]:
        name[words[2]] = json.loads(words[3])
        near[name[words[2]]] = set()
    elif words[:2] == ["c", "subdeg-fixed"]:
        fixed.add(name[words[2]])
    elif words[0] == "e":
        near[name[words[1]]].add(name[words[2]])
        near[name[words[2]]].add(name[words[1]])

claim = json.load(open(sys.argv[2], encoding="utf-8"))
value, witness, seen = claim["subdegeneracy"], set(claim["witness"]), set[str]()
ok = sorted(claim["ordering"]) == sorted(near) and value >= 0 and (value == 0 or bool(witness))
for v in claim["ordering"]:
    earlier = near[v] & seen
    if v not in fixed:
        ok &= len(earlier) <= value and (earlier <= fixed or near[v] & fixed <= seen)
    seen.add(v)
for v in witness:
    inside = len(near[v] & witness)
    ok &= v not in fixed and inside > 0 and inside + len(near[v] & fixed) >= value
sys.exit(0 if ok else "invalid certificate")
