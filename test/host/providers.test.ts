import assert from "node:assert/strict";
import * as vscode from "vscode";
import { eventually } from "../support/eventually";
import { closeAll, diagnosticOf, execute, replaceText, show } from "./workspace";

describe("the language features", () => {
  const place = (line, character) => new vscode.Position(line, character);
  const text = 'machine "<b>x</b>"\nmachine b\njob one size 2 count 2 on b\nALGORITHM given budget 1\n';
  let document;
  let uri;

  beforeEach(async () => {
    ({ uri } = document = await show(text));
    await diagnosticOf(document, "migration-count");
  });
  afterEach(closeAll);

  it("complete, and stay quiet on a space where the statement could end", async () => {
    const labels = async (...args) =>
      (await execute("CompletionItemProvider", uri, ...args)).items
        .filter(({ kind }) => kind !== vscode.CompletionItemKind.Snippet)
        .map(({ label }) => label.label ?? label);
    assert.deepEqual(await labels(place(2, 26), " "), ['"<b>x</b>"', "b"]);
    assert.deepEqual(await labels(place(2, 23), " "), []);
  });

  it("hover with names as text", async () => {
    const [{ contents }] = await execute("HoverProvider", uri, place(0, 10));
    assert.match(contents[0].value, /^\*\*Machine \\<b\\>x\\<\\\/b\\>.*Load 2/s);
    assert.ok(!contents[0].isTrusted && !contents[0].supportHtml);
  });

  it("show hints and a lens, unless the settings say no", async () => {
    const hints = () => execute("InlayHintProvider", uri, new vscode.Range(0, 0, 4, 0));
    assert.equal((await hints()).length, 3);
    assert.equal(
      (await execute("CodeLensProvider", uri))[0].command.title,
      "makespan 2 · optimal · 1 move of 1 allowed",
    );
    const set = (value) =>
      Promise.all(
        ["inlayHints", "codeLens"].map((key) => vscode.workspace.getConfiguration("makespan").update(key, value, true)),
      );
    await set(false);
    try {
      assert.deepEqual([await hints(), await execute("CodeLensProvider", uri)], [[], []]);
    } finally {
      await set(undefined);
    }
  });

  it("find, rename, outline and format", async () => {
    assert.equal((await execute("DefinitionProvider", uri, place(2, 26)))[0].targetRange.start.line, 1);
    assert.equal((await execute("ReferenceProvider", uri, place(1, 8))).length, 2);
    assert.equal((await execute("DocumentSymbolProvider", uri)).length, 4);
    await vscode.workspace.applyEdit(await execute("DocumentRenameProvider", uri, place(1, 8), "c"));
    await vscode.commands.executeCommand("editor.action.formatDocument");
    const expected = text.replaceAll(" b\n", " c\n").replace("ALGORITHM", "algorithm");
    await eventually(() => document.getText() === expected);
  });

  const faults = {
    "unknown-statement": "machnes 2",
    "ambiguous-number": "machines 2\nsizes 1,5",
    "unknown-machine": "machine alpha\njob x size 1 on alhpa",
    "makespan-exceeded": "machines 1\nsizes 2\nexpect makespan <= 1",
    "better-plan": "machines 4\ngenerate 200 uniform 1 100\nalgorithm emw",
  };
  for (const [code, faulty] of Object.entries(faults)) {
    it(`fix ${code}`, async () => {
      await replaceText(document, faulty);
      const { range } = await diagnosticOf(document, code);
      const [{ edit }] = await execute("CodeActionProvider", uri, range, "quickfix");
      await vscode.workspace.applyEdit(edit);
      await eventually(() => vscode.languages.getDiagnostics(uri).every((left) => left.code === "migration-count"));
    });
  }
});
