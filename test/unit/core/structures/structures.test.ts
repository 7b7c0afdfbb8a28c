import assert from "node:assert/strict";
import fc from "fast-check";
import { Random } from "../../../../src/core/numbers/random";
import { EarliestFinish } from "../../../../src/core/structures/earliest-finish";
import { MinHeap } from "../../../../src/core/structures/min-heap";
import { MinTree } from "../../../../src/core/structures/min-tree";
import { descendingOrder } from "../../../../src/core/structures/order";
import { checkProperty } from "../../../support/oracles";

const firstLeast = (values) => values.indexOf(Math.min(...values));
const keyLists = fc.array(fc.nat(9), { minLength: 1, maxLength: 60, size: "max" });

describe("data structures", () => {
  it("the heap pops in sorted order, lowest item first on a tie", () => {
    checkProperty(keyLists, (keys) => {
      const heap = new MinHeap();
      keys.forEach((key, item) => heap.push(item, key));
      const expected = [...keys.keys()].sort((a, b) => keys[a] - keys[b]);
      assert.deepEqual(
        keys.map(() => heap.pop()),
        expected,
      );
    });
  });

  it("the tree names the first least key", () => {
    checkProperty(keyLists, (keys) => {
      const tree = new MinTree(keys.length);
      keys.forEach((key, index) => tree.set(index, key));
      assert.equal(tree.least(), firstLeast(keys));
    });
  });

  it("earliest finish agrees with trying every machine, in tenths as in whole numbers", () => {
    const speedLists = fc.array(fc.integer({ min: 1, max: 6 }), { minLength: 1, maxLength: 20 });
    checkProperty(fc.tuple(speedLists, keyLists), ([speeds, sizes]) => {
      const finder = new EarliestFinish(Float64Array.from(speeds));
      const loads = speeds.map(() => 0);
      for (const size of sizes) {
        const expected = firstLeast(loads.map((load, machine) => (load + size) / speeds[machine]));
        assert.equal(finder.place(size / 10), expected);
        loads[expected] += size;
      }
    });
  });

  it("long lists sort as a stable comparison sort does", () => {
    const random = new Random(1);
    for (const scale of [0, 1, 0.1, 4e6, 1e11, -1]) {
      const keys = Float64Array.from({ length: 5000 }, () => random.below(1000) * scale);
      assert.deepEqual(
        [...descendingOrder(keys)],
        [...keys.keys()].sort((a, b) => keys[b] - keys[a]),
      );
    }
  });
});
