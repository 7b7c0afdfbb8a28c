import { descend, probe, type Decider } from "./aims";
import { completeBins, suitsBinCompletion } from "./bin-completion";
import type { CountingBounds } from "./counting-bounds";
import { patternSearch } from "./diving";
import { ExhaustiveDecider } from "./exhaustive";
import { localSearch } from "./local-search";
import type { Progress, Step } from "./progress";
import { Question } from "./question";

interface Runner {
  readonly step: Step;
  readonly share: number;
  /** The step's work so far, over its share. The least goes next, so a start above 0 lets cheaper steps try first. */
  turn: number;
}

/** Runs all steps side by side, each with a fixed share of the work, until the bounds meet or all have ended. */
export function* allSteps(progress: Progress, counting: CountingBounds): Step {
  const runners = runnersFor(progress, counting);
  while (runners.length > 0 && !progress.proved) {
    const runner = runners.reduce((best, other) => (other.turn < best.turn ? other : best));
    const before = progress.work;
    if (runner.step.next().done) runners.splice(runners.indexOf(runner), 1);
    progress.work += 50;
    runner.turn += (progress.work - before) / runner.share;
    yield;
  }
}

function runnersFor(progress: Progress, counting: CountingBounds): Runner[] {
  const { sizes, apart } = progress.problem.instance;
  const bins = binCompletionDecider(progress, counting);
  const runners = [
    { step: descend(progress, bins), share: 1, turn: 0 },
    { step: probe(progress, bins), share: 1, turn: 30_000 },
    { step: localSearch(progress), share: 2, turn: 50_000 },
    { step: patternSearch(progress, counting), share: 4, turn: 300_000 },
  ];
  if (sizes.onGrid && !apart) return runners;
  const exhaustive = new ExhaustiveDecider(progress);
  return runners.concat(
    { step: descend(progress, exhaustive), share: 1, turn: 10_000 },
    { step: probe(progress, exhaustive), share: 1, turn: 40_000 },
  );
}

export function binCompletionDecider(progress: Progress, counting: CountingBounds): Decider {
  return {
    upper: () => progress.relaxedUpper,
    *decide(aim, variant) {
      const question = new Question(progress, counting, aim);
      const { stock, classes } = question;
      if (!suitsBinCompletion(stock, classes)) return false;
      question.answer(yield* completeBins(progress, stock, classes, variant % 2 === 0 ? "largest-job" : "least-room"));
      return true;
    },
  };
}
