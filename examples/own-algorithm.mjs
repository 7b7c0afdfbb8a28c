// Play the adversaries against an algorithm of your own, and compare it with the built-in ones.
// After "npm run build":  node examples/own-algorithm.mjs
import { compareAlgorithms, playAdversary } from "makespan";

// Puts each job where it finishes first. At the end, it moves one job from the latest machine to the earliest.
function oneMove(speeds) {
  const loads = speeds.map(() => 0);
  const jobs = [];
  const timesWith = (size) => loads.map((load, machine) => (load + size) / speeds[machine]);
  const indexOf = (pick, times) => times.indexOf(pick(...times));
  return {
    add(size) {
      const machine = indexOf(Math.min, timesWith(size));
      loads[machine] += size;
      jobs.push({ size, machine });
      return machine;
    },
    finish() {
      const times = timesWith(0);
      const [from, to] = [indexOf(Math.max, times), indexOf(Math.min, times)];
      const job = jobs.findIndex(
        ({ size, machine }) => machine === from && (loads[to] + size) / speeds[to] < times[from],
      );
      return job < 0 ? [] : [{ job, to }];
    },
  };
}

for (const kind of ["identical", "two-speeds", "few-migrations", "search"]) {
  const { ratio, speeds } = playAdversary({ kind, against: oneMove, budget: 1 });
  console.log(`${kind} forces ${ratio.toFixed(3)} on ${speeds.length} machines`);
}

const sizes = [3, 1, 4, 1, 5, 9, 2, 6, 5, 3, 5, 8];
const { optimum, runs } = compareAlgorithms({ speeds: [1, 2, 4], sizes, algorithms: [oneMove, "emw", "greedy"] });
for (const { label, after } of runs) console.log(`${label} ends at ${after.makespan}; the optimum is ${optimum.upper}`);
