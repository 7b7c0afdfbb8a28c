import { largest, sum } from "../../structures/arrays";

/** Simplifies whole sizes for as long as `keeps` accepts a simpler list. `keeps` may remember what it accepted. */
export function shrink(start: readonly number[], keeps: (sizes: readonly number[]) => boolean): void {
  for (let sizes: readonly number[] | undefined = start; sizes;) {
    const simpler = simplifications(sizes);
    sizes = undefined;
    for (const candidate of simpler) {
      if (!keeps(candidate)) continue;
      sizes = candidate;
      break;
    }
  }
}

/** Fewer jobs, or as many and a lower total. */
export function isSmaller(sizes: readonly number[], other: readonly number[]): boolean {
  return (sizes.length - other.length || sum(sizes) - sum(other)) < 0;
}

/** Each is smaller, or has the same jobs nearer to rising order; so shrinking ends. */
function* simplifications(sizes: readonly number[]): Generator<number[], void> {
  const top = largest(sizes);
  for (let newTop = 1; newTop < top; newTop++) {
    yield sizes.map((size) => Math.round((size * newTop) / top)).filter((size) => size > 0);
  }
  for (let job = 0; job < sizes.length && sizes.length > 1; job++) yield sizes.toSpliced(job, 1);
  for (let job = 0; job < sizes.length; job++) {
    for (let other = 0; other < sizes.length; other++) {
      if (other !== job) yield sizes.with(other, sizes[other] + sizes[job]).toSpliced(job, 1);
    }
  }
  for (let job = 0; job < sizes.length; job++) if (sizes[job] > 1) yield sizes.with(job, sizes[job] - 1);
  for (let job = 1; job < sizes.length; job++) {
    if (sizes[job] >= sizes[job - 1]) continue;
    if (job === sizes.findIndex((size, index) => size < sizes[index - 1])) yield sizes.toSorted((a, b) => a - b);
    yield sizes.toSpliced(job - 1, 2, sizes[job], sizes[job - 1]);
  }
}
