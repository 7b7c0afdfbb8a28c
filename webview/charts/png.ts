import { element } from "../dom";
import { KEY_SIZE, type Key } from "./legend";
import { fitted, penFor, write } from "./paint";
import { theme } from "./theme";

const MARGIN = 16;
const LINE = 20;

/** A picture of the charts, one below the other, with their titles and legend on the page's background. */
export function pngOf(title: string, canvases: readonly HTMLCanvasElement[], keys: readonly Key[]): string {
  const width = Math.max(...canvases.map(({ clientWidth }) => clientWidth));
  const height = canvases.reduce((total, { clientHeight }) => total + LINE + clientHeight, (keys.length + 1) * LINE);
  const picture = element("canvas");
  const pen = penFor(picture, width + 2 * MARGIN, height + 2 * MARGIN);
  pen.fillStyle = theme().paper;
  pen.fillRect(0, 0, width + 2 * MARGIN, height + 2 * MARGIN);
  pen.translate(MARGIN, MARGIN);
  const line = (text: string, indent = 0): void => {
    write(pen, fitted(text, width - indent), indent, KEY_SIZE / 2);
    pen.translate(0, LINE);
  };
  line(title);
  for (const canvas of canvases) {
    line(canvas.ariaLabel ?? "");
    pen.drawImage(canvas, 0, 0, canvas.clientWidth, canvas.clientHeight);
    pen.translate(0, canvas.clientHeight);
  }
  for (const key of keys) {
    key.paint(pen);
    line(key.text, KEY_SIZE + 6);
  }
  return picture.toDataURL("image/png");
}
