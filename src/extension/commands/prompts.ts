import * as vscode from "vscode";

export async function askForWholeNumber(
  title: string,
  prompt: string,
  suggestion: number,
): Promise<number | undefined> {
  const text = await vscode.window.showInputBox({
    title,
    prompt,
    value: String(suggestion),
    validateInput: (typed) => (/^\s*[1-9]\d{0,8}\s*$/.test(typed) ? undefined : "Give a whole number from 1 up."),
  });
  return text === undefined ? undefined : Number(text);
}
