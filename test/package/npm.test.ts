import assert from "node:assert/strict";
import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { version } from "../../package.json";
import { temporaryFolder } from "../../scripts/lib/system.mjs";
import { freshRepository, output, root } from "./project";

const scenario = "machine a speed 1\nmachine b speed 1\nsizes 3 3 2 2 2\nalgorithm lpt\n";

/** Plain JavaScript that is also valid TypeScript. */
const program = `
const scheduler = createScheduler({ speeds: [1, 2], algorithm: "greedy" });
const machines = [scheduler.add(4), scheduler.add(1)];
const { migrations } = scheduler.finish();
`;

const sources = {
  "npm pack": () => {
    const folder = temporaryFolder().path;
    output(root, "npm", "pack", "--pack-destination", folder);
    return join(folder, `makespan-${version}.tgz`);
  },
  "a git URL": () => `git+${pathToFileURL(freshRepository())}`,
};

for (const [source, prepare] of Object.entries(sources)) {
  describe(`the package installed from ${source}`, function () {
    this.timeout(600_000);
    let project: string;
    const write = (name: string, text: string) => writeFileSync(join(project, name), text);
    const makespan = (...args: string[]) => output(project, join(project, "node_modules/.bin/makespan"), ...args);

    before(() => {
      project = temporaryFolder().path;
      write("package.json", '{ "name": "consumer", "private": true }');
      write("five.sched", scenario);
      output(project, "npm", "install", "--prefer-offline", "--no-audit", "--no-fund", prepare());
    });

    it("brings no other package", () => {
      const installed = readdirSync(join(project, "node_modules")).filter((name) => !name.startsWith("."));
      assert.deepEqual(installed, ["makespan"]);
    });

    it("holds the command, the library, docs and examples, and nothing else", () => {
      const folder = join(project, "node_modules/makespan");
      const files = readdirSync(folder, { recursive: true, encoding: "utf8" });
      assert.deepEqual(
        files
          .filter((file) => statSync(join(folder, file)).isFile())
          .filter((file) => !/^(docs\/|examples\/|dist\/types\/|CHANGELOG\.md$)/.test(file))
          .sort(),
        [
          "LICENSE",
          "README.md",
          "dist/THIRD-PARTY-NOTICES.txt",
          "dist/cli.js",
          "dist/index.d.mts",
          "dist/index.js",
          "dist/index.mjs",
          "dist/webview.css",
          "dist/webview.js",
          "package.json",
        ],
      );
      assert.ok(files.includes("examples/01-first-scenario.sched"));
      assert.match(readFileSync(join(folder, "dist/THIRD-PARTY-NOTICES.txt"), "utf8"), /^chart\.js \d/m);
    });

    it("has a command that gives its version and runs a scenario", () => {
      assert.ok(makespan("--version").includes(version));
      const { optimum, runs } = JSON.parse(makespan("run", "five.sched", "--json"));
      assert.deepEqual([optimum.upper, runs[0].after.makespan], [6, 7]);
    });

    for (const [way, file, header] of [
      ["require", "use.cjs", 'const { createScheduler, runScenario } = require("makespan");'],
      ["import", "use.mjs", 'import { createScheduler, runScenario } from "makespan";'],
    ]) {
      it(`has a library that works through ${way}`, () => {
        write(
          file,
          `${header}${program}
          const { optimum, runs } = runScenario(${JSON.stringify(scenario)});
          console.log(JSON.stringify([machines, migrations, optimum.upper, runs[0].after.makespan]));`,
        );
        assert.deepEqual(JSON.parse(output(project, process.execPath, file)), [[1, 0], [], 6, 7]);
      });
    }

    for (const [module, moduleResolution, files] of [
      ["node16", "node16", ["typed.cts", "typed.mts"]],
      ["preserve", "bundler", ["typed.ts"]],
    ] as const) {
      it(`has types that stand alone under ${moduleResolution} resolution`, () => {
        const text = `import { createScheduler, runScenario } from "makespan";${program}
          // @ts-expect-error A size is a number.
          scheduler.add({});
          // @ts-expect-error A result has no such field.
          runScenario("").missing;`;
        for (const file of files) write(file, text);
        const compilerOptions = { module, moduleResolution, strict: true, noEmit: true, lib: ["ES2022"], types: [] };
        write("tsconfig.json", JSON.stringify({ compilerOptions, files }));
        assert.equal(output(project, process.execPath, join(root, "node_modules/typescript/bin/tsc")), "");
      });
    }
  });
}
