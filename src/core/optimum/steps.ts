import { compare, multiply, rational, subtract } from "../numbers/rational";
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
  /** Its turn when it last closed much of the gap. */
  lastGain?: number;
}

/** A step that leaves at most this part of the gap gets back most of the turns that it took to do so. */
const MUCH_CLOSED = rational(2, 3);
const REFUND = 0.9;

/** Runs all steps side by side, each with its share of the work, until the bounds meet or all have ended. */
export function* allSteps(progress: Progress, counting: CountingBounds): Step {
  const runners = runnersFor(progress, counting);
  while (runners.length > 0 && !progress.proved) {
    const runner = runners.reduce((best, other) => (other.turn < best.turn ? other : best));
    const { work, lower, upper } = progress;
    runner.lastGain ??= runner.turn;
    if (runner.step.next().done) runners.splice(runners.indexOf(runner), 1);
    progress.work += 50;
    runner.turn += (progress.work - work) / runner.share;
    if (progress.lower !== lower || progress.upper !== upper) {
      const gap = subtract(progress.upper, progress.lower);
      if (compare(gap, multiply(subtract(upper, lower), MUCH_CLOSED)) <= 0) {
        runner.lastGain = runner.turn -= REFUND * (runner.turn - runner.lastGain);
      }
    }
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
