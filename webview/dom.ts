export type Child = Node | string | false | undefined;

/** Strings become text nodes, so a user's name can never be markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children.filter((child) => child !== false && child !== undefined));
  return made;
}

export function button(
  label: string,
  action: () => void,
  properties: Partial<HTMLButtonElement> = {},
): HTMLButtonElement {
  return element("button", { type: "button", name: label, onclick: action, ...properties }, label);
}

export function link(
  label: string,
  action: () => void,
  properties: Partial<HTMLButtonElement> = {},
): HTMLButtonElement {
  return button(label, action, { className: "link", ...properties });
}

/** Replaces the children. If the focus was among them, it passes to the new control of the same name. */
export function fill(parent: HTMLElement, ...children: Child[]): void {
  const active = document.activeElement;
  const name = document.hasFocus() && parent.contains(active) ? active?.getAttribute("name") : undefined;
  parent.replaceChildren(...children.filter((child) => child !== false && child !== undefined));
  if (name) parent.querySelector<HTMLElement>(`[name="${CSS.escape(name)}"]`)?.focus({ preventScroll: true });
}

export function section(id: string, heading: HTMLElement | string, ...children: Child[]): HTMLElement {
  return element("section", { id }, element("h2", {}, heading), ...children);
}

/** Tells whether data differs from last time, so that what has not changed stays as it is under the pointer. */
export function changeDetector(): (...data: unknown[]) => boolean {
  let last: string | undefined;
  return (...data) => last !== (last = JSON.stringify(data));
}

export function count(value: number, noun?: string): string {
  const digits = value.toLocaleString("en-US");
  return noun ? `${digits} ${noun}${value === 1 ? "" : "s"}` : digits;
}

export function prefersReducedMotion(): boolean {
  return document.body.classList.contains("vscode-reduce-motion") || matchMedia("(prefers-reduced-motion)").matches;
}
