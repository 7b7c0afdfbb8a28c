import loadHighs from "highs";

/** Larger models can exhaust Node's heap; such a case keeps the bounds that HiGHS would start from. */
const MOST_VARIABLES = 1_000_000;

/** HiGHS on the job-to-machine model, started from LPT and the simple bound. Its figures are taken on trust. */
export async function highsSolver() {
  const highs = await loadHighs();
  return ({ sizes, speeds }, seconds) => {
    const start = longestFirst(sizes, speeds);
    const whole = speeds.every((speed) => speed === 1) && sizes.every(Number.isInteger);
    const lower = whole ? Math.ceil(simpleBound(sizes, speeds)) : simpleBound(sizes, speeds);
    if (lower >= start.makespan) return { lower, upper: start.makespan, proved: true };
    if (sizes.length * speeds.length > MOST_VARIABLES) return { lower, upper: start.makespan, proved: false };

    return highs.withModel({ format: "lp", data: modelText(sizes, speeds, lower, start.makespan, whole) }, (model) => {
      const colValue = new Float64Array(1 + sizes.length * speeds.length).fill(start.makespan, 0, 1);
      start.machineOf.forEach((machine, job) => (colValue[1 + job * speeds.length + machine] = 1));
      model.options.set({ output_flag: false, time_limit: seconds, mip_rel_gap: 0 });
      model.setSolution({ colValue });
      model.run();
      const proved = model.getModelStatus() === highs.constants.modelStatus.optimal;
      const found = model.getObjectiveValue();
      const upper = found >= lower - 1e-6 ? Math.min(found, start.makespan) : start.makespan;
      return { lower: proved ? upper : Math.max(lower, Number(model.info.get("mip_dual_bound"))), upper, proved };
    });
  };
}

function longestFirst(sizes, speeds) {
  const loads = speeds.map(() => 0);
  const machineOf = [];
  for (const job of [...sizes.keys()].sort((a, b) => sizes[b] - sizes[a])) {
    const finishes = loads.map((load, machine) => (load + sizes[job]) / speeds[machine]);
    machineOf[job] = finishes.indexOf(Math.min(...finishes));
    loads[machineOf[job]] += sizes[job];
  }
  return { machineOf, makespan: Math.max(...loads.map((load, machine) => load / speeds[machine])) };
}

/** The k largest jobs on the k fastest machines, and all jobs on all machines. */
function simpleBound(sizes, speeds) {
  const descending = sizes.toSorted((a, b) => b - a);
  let [load, speed, bound] = [0, 0, 0];
  for (const [rank, own] of speeds.toSorted((a, b) => b - a).entries()) {
    bound = Math.max(bound, (load += descending[rank] ?? 0) / (speed += own));
  }
  return Math.max(bound, sizes.reduce((total, size) => total + size) / speed);
}

/** Columns are numbered as they first appear: the makespan, then each job's machines. */
function modelText(sizes, speeds, lower, upper, whole) {
  const choices = sizes.map((_, job) => speeds.map((_, machine) => `x${job}_${machine}`));
  const loadOf = (machine) => sizes.map((size, job) => `${size} ${choices[job][machine]}`).join(" + ");
  return [
    "Minimize makespan Subject To",
    ...choices.map((own) => `${own.join(" + ")} = 1`),
    ...speeds.map((speed, machine) => `${loadOf(machine)} - ${speed} makespan <= 0`),
    `Bounds ${lower} <= makespan <= ${upper}`,
    `Binaries ${choices.flat().join(" ")}`,
    whole ? "Generals makespan End" : "End",
  ].join("\n");
}
