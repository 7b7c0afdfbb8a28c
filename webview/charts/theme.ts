import { Chart } from "chart.js";
import { element } from "../dom";

const COLOURS = [
  "paper",
  "ink",
  "muted",
  "grid",
  "edge",
  "job",
  "band",
  "marked",
  "hatch",
  "accent",
  "optimum",
  "guarantee",
] as const;

/** The style sheet's colours and font. A canvas cannot follow CSS, so they are read, and read again on a change. */
export type Theme = Readonly<Record<(typeof COLOURS)[number] | "fontFamily", string>>;

const FONT_SIZE = 11;

let current: Theme | undefined;

export function theme(): Theme {
  if (current) return current;
  const probe = document.body.appendChild(element("span", { hidden: true }));
  const colours = COLOURS.map((name) => {
    probe.style.color = `var(--${name})`;
    return [name, getComputedStyle(probe).color];
  });
  current = { ...Object.fromEntries(colours), fontFamily: getComputedStyle(probe).fontFamily } as Theme;
  probe.remove();
  Chart.defaults.font.family = current.fontFamily;
  Chart.defaults.font.size = FONT_SIZE;
  return current;
}

export function font(): string {
  return `${FONT_SIZE}px ${theme().fontFamily}`;
}

export function watchTheme(onChange: () => void): void {
  const refresh = (): void => {
    current = undefined;
    onChange();
  };
  const observer = new MutationObserver(refresh);
  observer.observe(document.documentElement, { attributeFilter: ["style"] });
  observer.observe(document.body, { attributeFilter: ["class"] });
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", refresh);
  matchMedia("(prefers-contrast: more)").addEventListener("change", refresh);
}
