"""owner.py WIDTH HEIGHT PROBE...: does at the module behind `ctl` what the probe asks, going by its words and maps."""
import os
import subprocess
import sys

width, height = map(int, sys.argv[1:3])
smartlcd = os.environ["BUILD"] + "/smartlcd"
probe = subprocess.Popen([smartlcd] + sys.argv[3:], stdin=subprocess.PIPE, stderr=subprocess.PIPE, text=True)


def do(step):
    return subprocess.run([smartlcd, "ctl", "ctl"] + step.split(), stdout=subprocess.DEVNULL).returncode == 0


def places(mark):
    return [((x + 0.5) * width / len(row), (y + 0.5) * height / len(rows))
            for y, row in enumerate(rows) for x, cell in enumerate(row) if cell == mark]


rows = []
for line in probe.stderr:
    print(line, end="", file=sys.stderr)
    if line == "\n":
        rows = []
    if line.startswith("|"):
        rows.append(line[1:-2])
    if "s skips this" not in line:
        continue
    if rows:
        x, y = (sum(values) / len(values) for values in zip(*places("#")))
    answer = ""
    for sentence in line.split(". "):
        if sentence.startswith("Tap the key"):
            do("tap %d %d" % (x, y))
        elif sentence.startswith("Put a finger"):
            do("press %d %d" % (x, y))
        elif sentence.startswith("Slide it"):
            do("move %d %d" % min(places(" "), key=lambda place: abs(place[0] - x) + abs(place[1] - y)))
        elif sentence.startswith("Lift"):
            do("release")
        elif sentence.startswith("On the module's keyboard"):
            do("type " + sentence[-1])
        elif sentence.startswith("Tap that keyboard's OK"):
            do("key enter")
        elif sentence.startswith("Switch"):
            do("power-cycle")
        elif sentence.startswith("Does the text"):
            answer = "y" if do("expect-no-clipping") else "n"
    print(answer, file=probe.stdin, flush=True)
sys.exit(probe.wait())
