import js from "@eslint/js";
import globals from "globals";
import { builtinModules } from "node:module";
import tseslint from "typescript-eslint";

const layers = ["core", "scenario", "analysis", "language", "extension", "cli"];

/** The borders of docs/architecture.md: a folder imports only the layers named for it. */
function border(files, { may, node = false, vscode = false }) {
  const patterns = [
    {
      regex: `^(\\.\\.?/)+(src/)?(${layers.filter((layer) => !may.includes(layer)).join("|")})(/|$)`,
      message: "This import crosses a border; see docs/architecture.md.",
    },
  ];
  if (!vscode) patterns.push({ regex: "^vscode$", message: "Only src/extension imports vscode." });
  if (!node) patterns.push({ regex: `^(node:.*|${builtinModules.join("|")})$`, message: "This runs in browsers too." });
  const hostGlobals = node ? [] : ["process", "Buffer", "require", "__dirname"];
  const clocks = may.length === 1 ? ["Date", "performance"] : [];
  return {
    files,
    rules: {
      "no-restricted-imports": ["error", { patterns }],
      "no-restricted-globals": ["error", ...hostGlobals, ...clocks],
    },
  };
}

export default tseslint.config(
  { ignores: ["dist", "out", ".vscode-test"] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { files: ["scripts/**", "test/**", "examples/**", "*.mjs"], languageOptions: { globals: globals.node } },
  { files: ["test/**"], languageOptions: { globals: { ...globals.mocha, ...globals.browser } } },
  {
    files: ["src/**", "webview/**"],
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "no-restricted-properties": ["error", { object: "Math", property: "random", message: "Use a seeded Random." }],
    },
  },
  border(["src/core/**"], { may: ["core"] }),
  border(["src/scenario/**"], { may: ["core", "scenario"] }),
  border(["src/analysis/**", "src/index.ts"], { may: ["core", "scenario", "analysis"] }),
  border(["src/language/**"], { may: ["core", "scenario", "analysis", "language"] }),
  border(["src/extension/**"], {
    may: ["core", "scenario", "analysis", "language", "extension"],
    node: true,
    vscode: true,
  }),
  border(["src/cli/**"], { may: ["core", "scenario", "analysis", "cli"], node: true }),
  {
    files: ["webview/**"],
    rules: {
      "no-restricted-imports": [
        "error",
        {
          patterns: [
            { regex: "/src/(?!analysis/report/protocol$)", message: "The page knows only the protocol." },
            { regex: "/src/", allowTypeImports: true, message: "The page imports types alone." },
          ],
        },
      ],
    },
  },
);
