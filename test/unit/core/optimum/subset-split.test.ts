import assert from "node:assert/strict";
import fc from "fast-check";
import { Random } from "../../../../src/core/numbers/random";
import { SubsetSplitter } from "../../../../src/core/optimum/subset-split";
import { checkProperty } from "../../../support/oracles";

describe("SubsetSplitter", () => {
  it("finds the sum nearest to a range, and within it the highest", () => {
    const splitter = new SubsetSplitter(new Random(1));
    const term = fc.integer({ min: -200, max: 200 });
    checkProperty(fc.tuple(fc.array(term, { maxLength: 9 }), term, fc.nat(30)), ([terms, low, width]) => {
      const high = low + width;
      const sumOf = (mask) => terms.reduce((total, value, i) => (mask & (1 << i) ? total + value : total), 0);
      const sums = Array.from({ length: 1 << terms.length }, (_, mask) => sumOf(mask));
      const distance = (total) => Math.max(0, low - total, total - high);
      const found = sumOf(splitter.nearest(Float64Array.from(terms), terms.length, low, high));
      assert.equal(distance(found), Math.min(...sums.map(distance)));
      if (distance(found) === 0) assert.equal(found, Math.max(...sums.filter((total) => total <= high)));
    });
  });
});
