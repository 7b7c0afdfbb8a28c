// Mocha's spec or dot reporter, which also leaves its counts in a file for scripts/test.mjs.
import { writeFileSync } from "node:fs";
import Mocha from "mocha";

export default class CountingReporter {
  constructor(runner, options) {
    const { style, counts } = options.reporterOption;
    new Mocha.reporters[style](runner, options);
    runner.once("end", () => writeFileSync(counts, JSON.stringify(runner.stats)));
  }
}
