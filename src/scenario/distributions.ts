import type { AmountsBuilder } from "../core/numbers/amounts";
import { exp, log } from "../core/numbers/portable-math";
import { Random } from "../core/numbers/random";
import * as Q from "../core/numbers/rational";
import type { Keyword } from "./syntax/cursor";
import { SIZE, type NumberRule } from "./syntax/numbers";

// A released scenario must give the same jobs for ever: nothing here that changes a drawn value may be changed.

export interface Distribution extends Keyword {
  readonly parameters: readonly NumberRule[];
  /** What is wrong with these parameters, if anything. */
  fault?(parameters: readonly number[]): string | undefined;
  sampler(parameters: readonly Q.Rational[], random: Random): Sampler;
}

/** Sizes are whole multiples of a step, so that they are short decimals and their sums are exact. */
export interface Sampler {
  readonly step: Q.Rational;
  nextMultiple(): number;
}

const positive = (noun: string): NumberRule => ({ noun, sign: "positive" });

export const DISTRIBUTIONS: readonly Distribution[] = [
  {
    word: "uniform",
    summary: "`uniform LOW HIGH`: every size between the two is as likely.",
    parameters: [
      { ...SIZE, noun: "the lowest size" },
      { ...SIZE, noun: "the highest size" },
    ],
    fault: ([low, high]) => (low > high ? "The lowest size is above the highest. Swap them." : undefined),
    sampler([low, high], random) {
      const step = Q.compare(low, high) < 0 ? stepFor(Q.subtract(high, low)) : undefined;
      // Bounds that differ only past the fifteenth digit leave nothing to draw.
      if (!step || Q.floor(Q.divide(high, step)) > Q.MAX_SAFE)
        return { step: low.num === 0n ? Q.ONE : low, nextMultiple: () => Number(low.num > 0n) };
      const first = Number(Q.ceil(Q.divide(low, step)));
      const count = Number(Q.floor(Q.divide(high, step)) - Q.ceil(Q.divide(low, step))) + 1;
      return { step, nextMultiple: () => first + random.below(count) };
    },
  },
  {
    word: "exponential",
    summary: "`exponential MEAN`: many short jobs and a few long ones.",
    parameters: [{ ...positive("the mean"), takesUnit: true }],
    sampler: ([mean], random) => scaled(mean, () => -log(random.fraction())),
  },
  {
    word: "lognormal",
    summary: "`lognormal MU SIGMA`: the logarithm of the size is normal, as measured times often are.",
    parameters: [
      { noun: "mu", sign: "any" },
      { noun: "sigma", sign: "non-negative" },
    ],
    fault: ([mu, sigma]) =>
      Math.abs(mu) > 50 || sigma > 15
        ? "These sizes would overflow. Keep mu within -50 to 50, and sigma up to 15."
        : undefined,
    sampler([mu, sigma], random) {
      const normal = normalSampler(random);
      const spread = Q.toNumber(sigma);
      return scaled(Q.fromNumber(exp(Q.toNumber(mu))), () => exp(spread * normal()));
    },
  },
  {
    word: "pareto",
    summary: "`pareto SHAPE`: sizes from 1 up; the lower the shape, the more huge jobs.",
    parameters: [positive("the shape")],
    fault: ([shape]) => (shape < 0.1 ? "These sizes would overflow. Use a shape of 0.1 or more." : undefined),
    sampler([shape], random) {
      const exponent = -1 / Q.toNumber(shape);
      return scaled(Q.ONE, () => exp(exponent * log(random.fraction())));
    },
  },
];

export interface Generation {
  readonly count: number;
  readonly distribution: Distribution;
  readonly parameters: readonly Q.Rational[];
  readonly seed: number;
}

export function samplerOf({ distribution, parameters, seed }: Generation): Sampler {
  return distribution.sampler(parameters, new Random(seed));
}

export function generateSizes({ step, nextMultiple }: Sampler, count: number, sizes: AmountsBuilder): void {
  const scale = sizes.addScale(step);
  const coarseScales: number[] = [];
  for (let i = 0; i < count; i++) {
    let multiple = nextMultiple();
    let halvings = 0;
    // Past 2^53 a double is a safe integer times a power of two.
    for (; multiple > Number.MAX_SAFE_INTEGER; multiple /= 2) halvings++;
    if (halvings > 0) coarseScales[halvings] ??= sizes.addScale(Q.multiply(step, Q.rational(1n << BigInt(halvings))));
    sizes.pushMultiple(multiple, halvings > 0 ? coarseScales[halvings] : scale);
  }
}

/** The power of ten that gives `typical` four digits. */
function stepFor(typical: Q.Rational): Q.Rational {
  return Q.powerOfTen(Q.decimalExponent(typical) - 3);
}

function scaled(typical: Q.Rational, nextFactor: () => number): Sampler {
  const step = stepFor(typical);
  const typicalSteps = Q.toNumber(Q.divide(typical, step));
  return { step, nextMultiple: () => Math.max(1, Math.round(typicalSteps * nextFactor())) };
}

/** Marsaglia's polar method, which needs no sine. */
function normalSampler(random: Random): () => number {
  const spare = new Float64Array([NaN]);
  return () => {
    const kept = spare[0];
    spare[0] = NaN;
    if (!Number.isNaN(kept)) return kept;
    for (;;) {
      const x = 2 * random.fraction() - 1;
      const y = 2 * random.fraction() - 1;
      const square = x * x + y * y;
      if (square >= 1) continue;
      const factor = Math.sqrt((-2 * log(square)) / square);
      spare[0] = y * factor;
      return x * factor;
    }
  };
}
