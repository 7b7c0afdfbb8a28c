import assert from "node:assert/strict";
import fc from "fast-check";
import { Amounts } from "../../../../src/core/numbers/amounts";
import { exp, log } from "../../../../src/core/numbers/portable-math";
import * as Q from "../../../../src/core/numbers/rational";
import { checkProperty } from "../../../support/oracles";

const doubles = fc.double({ min: 1e-200, max: 1e200, noNaN: true });

describe("rational numbers", () => {
  it("round to the double that the same digits give", () => {
    checkProperty(fc.tuple(fc.bigInt(0n, 10n ** 30n), fc.integer({ min: -120, max: 120 })), ([digits, exponent]) => {
      assert.equal(Q.toNumber(Q.parseDecimal(`${digits}e${exponent}`)), Number(`${digits}e${exponent}`));
    });
  });

  it("are read from decimals in lowest terms", () => {
    checkProperty(fc.tuple(fc.bigInt(-2000n, 2000n), fc.nat(40)), ([digits, places]) => {
      assert.deepEqual(Q.parseDecimal(`${digits}e-${places}`), Q.rational(digits, 10n ** BigInt(places)));
    });
  });

  it("read a double as what a person meant", () => {
    assert.deepEqual(Q.fromNumber(0.1), Q.rational(1, 10));
    assert.deepEqual(Q.fromNumber(4 / 3), Q.rational(4, 3));
    checkProperty(doubles, (value) => assert.equal(Q.toNumber(Q.fromNumber(value)), value));
  });

  it("are written as a decimal only where that is exact", () => {
    const texts = [Q.rational(1, 80), Q.rational(-5, 2), Q.rational(4, 3), Q.rational(100)].map(Q.toText);
    assert.deepEqual(texts, ["0.0125", "-2.5", "4/3", "100"]);
  });
});

describe("amounts", () => {
  const numerators = fc.oneof(fc.bigInt(0n, 50n), fc.bigInt(0n, 2n ** 53n), fc.bigInt(0n, 2n ** 70n));
  const fractions = fc.tuple(numerators, fc.bigInt(1n, 12n)).map(([num, den]) => Q.rational(num, den));

  it("keep every entry exactly, beside a grid that doubles can add", () => {
    checkProperty(fc.array(fractions, { maxLength: 6 }), (entries) => {
      const amounts = Amounts.of(entries);
      assert.deepEqual(amounts.total, entries.reduce(Q.add, Q.ZERO));
      assert.ok(Number.isSafeInteger(amounts.grid.reduce((a, b) => a + b, 0)));
      entries.forEach((entry, i) => {
        assert.deepEqual(amounts.at(i), entry);
        assert.equal(amounts.values[i], Q.toNumber(entry));
        const steps = Q.divide(entry, amounts.gridUnit);
        assert.equal(BigInt(amounts.grid[i]), Q.floor(steps));
        assert.ok(!amounts.onGrid || steps.den === 1n);
      });
    });
  });

  it("divide out a common factor, so that huge round sizes stay on the grid", () => {
    assert.deepEqual([...Amounts.of([2e30, 6e30, 0]).grid], [1, 3, 0]);
  });
});

describe("portable math", () => {
  it("agrees with the engine's", () => {
    checkProperty(doubles, (x) => {
      assert.ok(Math.abs(log(x) - Math.log(x)) <= 1e-14 * Math.abs(Math.log(x)));
      assert.ok(Math.abs(exp(Math.log(x)) / x - 1) < 1e-12);
    });
  });
});
