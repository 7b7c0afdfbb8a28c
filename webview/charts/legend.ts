import { element } from "../dom";
import { penFor, stroke, type Pen } from "./paint";
import { theme } from "./theme";

/** One entry of a legend. */
export interface Key {
  readonly text: string;
  /** Paints a sample, `KEY_SIZE` wide and high. */
  paint(pen: Pen): void;
}

export const KEY_SIZE = 14;

export function boxKey(text: string, fillStyle: string | CanvasPattern): Key {
  return {
    text,
    paint(pen) {
      Object.assign(pen, { fillStyle, strokeStyle: theme().edge, lineWidth: 1 });
      pen.fillRect(0, 1, KEY_SIZE, KEY_SIZE - 2);
      pen.strokeRect(0.5, 1.5, KEY_SIZE - 1, KEY_SIZE - 3);
    },
  };
}

export function lineKey(text: string, colour: string, dashes: number[] = []): Key {
  return {
    text,
    paint(pen) {
      pen.setLineDash(dashes);
      stroke(pen, colour, 2, [0, KEY_SIZE / 2], [KEY_SIZE, KEY_SIZE / 2]);
      pen.setLineDash([]);
    },
  };
}

export function legendItem(key: Key): HTMLElement {
  const sample = element("canvas", { ariaHidden: "true" });
  key.paint(penFor(sample, KEY_SIZE, KEY_SIZE));
  return element("li", {}, sample, key.text);
}
