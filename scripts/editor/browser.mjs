// Opens a headless Chromium that can reach loopback alone.
import { chromium } from "playwright-core";
import { findChromium, requireBrowserPackages } from "./prerequisites.mjs";

/** Long, so that a busy machine makes tests slow and not red. */
const timeout = 90_000;

export async function openBrowser(viewport = { width: 1400, height: 900 }) {
  await requireBrowserPackages();
  const browser = await chromium.launch({
    executablePath: findChromium(),
    args: ["--disable-gpu", "--disable-quic", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
  });
  const context = await browser.newContext({ viewport, permissions: ["clipboard-read", "clipboard-write"] });
  context.setDefaultTimeout(timeout);
  // tsx wraps named functions in a call to __name, also those that a test sends to the page.
  await context.addInitScript("globalThis.__name ??= (value) => value;");
  return { browser, page: await context.newPage() };
}
