// Takes the pictures in media/screenshots, in the real VS Code: `npm run screenshots`.
import { openEditor, type Editor } from "../test/support/editor";

const settings = { "editor.minimap.enabled": false, "breadcrumbs.enabled": false, "editor.cursorBlinking": "solid" };

async function shoot(editor: Editor, name: string, clip?: { x: number; y: number; width: number; height: number }) {
  await editor.page.waitForTimeout(2000);
  await editor.page.screenshot({ path: `media/screenshots/${name}.png`, clip });
}

async function main() {
  const editor = await openEditor({ open: "01-first-scenario.sched", theme: "light", settings });
  const { page } = editor;
  try {
    await editor.runCommand("View: Close Primary Side Bar");
    await page.locator(".codelens-decoration").waitFor();
    await page
      .locator(".view-line span", { hasText: /^runner$/ })
      .first()
      .hover({ force: true });
    await shoot(editor, "editor", { x: 48, y: 35, width: 900, height: 500 });

    await editor.runCommand("Makespan: Show Report");
    await editor.report();
    await page.mouse.move(0, 0);
    await shoot(editor, "overview");

    await editor.setTheme("dark");
    await editor.openFile("06-rebalance.sched");
    await (await editor.report()).getByText("Makespan against moves").first().waitFor();
    await page.mouse.move(0, 0);
    await shoot(editor, "rebalance");
  } finally {
    await editor.close();
  }
}

void main();
