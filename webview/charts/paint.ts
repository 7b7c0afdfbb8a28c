import { element } from "../dom";
import { font, theme } from "./theme";

export type Pen = CanvasRenderingContext2D;

/** Sizes a canvas in CSS pixels, sharp on any screen, and clears it. */
export function penFor(canvas: HTMLCanvasElement, width: number, height: number, scale = devicePixelRatio): Pen {
  [canvas.width, canvas.height] = [Math.ceil(width * scale), Math.ceil(height * scale)];
  const pen = canvas.getContext("2d") as Pen;
  pen.scale(scale, scale);
  return pen;
}

export function stroke(pen: Pen, colour: string, width: number, ...points: (readonly [number, number])[]): void {
  [pen.strokeStyle, pen.lineWidth] = [colour, width];
  pen.beginPath();
  for (const [x, y] of points) pen.lineTo(x, y);
  pen.stroke();
}

export function write(
  pen: Pen,
  text: string,
  x: number,
  y: number,
  align: CanvasTextAlign = "left",
  colour = theme().ink,
): void {
  Object.assign(pen, { font: font(), textAlign: align, textBaseline: "middle", fillStyle: colour });
  pen.fillText(text, x, y);
}

const ruler = penFor(element("canvas"), 1, 1);

export function widthOf(text: string): number {
  ruler.font = font();
  return ruler.measureText(text).width;
}

/** The text, without its middle if it is too wide: similar names differ at their ends. */
export function fitted(text: string, width: number): string {
  const letters = [...text];
  let shown = text;
  for (let kept = Math.min(letters.length - 1, Math.floor(width / 3)); kept > 1 && widthOf(shown) > width; kept--) {
    shown = `${letters.slice(0, Math.ceil(kept / 2)).join("")}…${letters.slice(-Math.floor(kept / 2)).join("")}`;
  }
  return shown;
}

/** Slanted stripes for marked jobs and upright ones for bands, so that neither rests on colour alone. */
export function striped(ground: string, stripe: string, direction: "slanted" | "upright"): CanvasPattern {
  const size = direction === "slanted" ? 6 : 4;
  const tile = element("canvas");
  const pen = penFor(tile, size, size, 2);
  pen.fillStyle = ground;
  pen.fillRect(0, 0, size, size);
  if (direction === "upright") stroke(pen, stripe, 1, [0.5, 0], [0.5, size]);
  else for (const x of [-size, 0, size]) stroke(pen, stripe, 1, [x - 1, size + 1], [x + size + 1, -1]);
  const pattern = pen.createPattern(tile, "repeat") as CanvasPattern;
  pattern.setTransform(new DOMMatrix().scale(0.5));
  return pattern;
}
