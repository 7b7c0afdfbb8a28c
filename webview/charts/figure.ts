import { count, element, fill, link, type Child } from "../dom";
import type { Page } from "../view";
import { legendItem, type Key } from "./legend";
import { pngOf } from "./png";

/** What every chart has around it: a legend, its numbers as a table, and a way to save it. */
export class Figure {
  readonly element: HTMLElement;
  private readonly legend = element("ul", { className: "legend" });
  private readonly numbers = element("div", { className: "numbers" });
  private readonly excuse = element("p", { className: "empty", hidden: true });
  private readonly content: HTMLElement;
  private readonly toggle: HTMLButtonElement;
  private keys: readonly Key[] = [];

  constructor(
    private readonly page: Page,
    private readonly name: string,
    private readonly chart: HTMLElement,
    private readonly caption?: HTMLElement,
  ) {
    this.toggle = link("Table", () => {
      const others = page.state.open.filter((open) => open !== name);
      page.change({ open: this.numbers.hidden ? [...others, name] : others });
    });
    const tools = element(
      "div",
      { className: "tools" },
      this.toggle,
      link("Save as PNG", () => this.save()),
    );
    const foot = element("div", { className: "figure-foot" }, this.legend, tools);
    this.content = element("div", {}, chart, foot, this.caption, this.numbers);
    this.element = element("div", {}, this.excuse, this.content);
  }

  /** Call it on every drawing, before the chart measures itself. */
  show(isAvailable = true): void {
    this.content.hidden = !isAvailable;
    this.excuse.hidden = isAvailable;
    this.excuse.textContent = isAvailable ? "" : this.page.host.excuse;
    this.numbers.hidden = !this.page.state.open.includes(this.name);
    this.toggle.ariaExpanded = String(!this.numbers.hidden);
  }

  /** Give no table where the view shows the numbers by itself. */
  describe(keys: readonly Key[], table?: Child): void {
    this.keys = keys;
    this.toggle.hidden = !table;
    fill(this.legend, ...keys.map(legendItem));
    fill(this.numbers, table);
  }

  private save(): void {
    const { report, run, stop } = this.page.scene;
    const title = `${report.title}: ${run.label}${stop ? `, plan of ${count(stop.moves, "move")} chosen` : ""}`;
    const canvases = [...this.chart.querySelectorAll("canvas")].filter(({ clientWidth }) => clientWidth > 0);

    this.page.host.savePng(this.name, pngOf(title, canvases, this.keys));
  }
}
