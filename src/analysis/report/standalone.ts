import type { Diagnostic } from "../../scenario/diagnostics";
import type { PageAssets } from "../exporters/contract";
import type { Result } from "../result";
import { embed, embeddedJson } from "./embedded";
import { htmlDocument } from "./page";

/** The whole report as one file that needs no host and no network. */
export function standaloneHtml(
  result: Result,
  diagnostics: readonly Diagnostic[],
  title: string,
  assets: PageAssets,
): string {
  const embedded = embed(result, diagnostics, title);
  return htmlDocument({
    title: `${embedded.report.title} – Makespan`,
    allowed: "style-src 'unsafe-inline'; script-src 'unsafe-inline'",
    head: `<style>${assets.style}</style>`,
    body: [
      "<noscript>This report needs JavaScript to draw itself.</noscript>",
      `<script type="application/json" id="embedded">${embeddedJson(embedded)}</script>`,
      `<script>${assets.script.replace(/<(?=\/script|!--)/gi, "\\x3c")}</script>`,
    ].join("\n"),
  });
}
