import type { ChartConfiguration } from "chart.js";
import type { Curve, CurveStop } from "../../src/analysis/report/protocol";
import { Figure } from "../charts/figure";
import { lineKey } from "../charts/legend";
import {
  amountAxis,
  countAxis,
  handOverPoints,
  onPointClick,
  Plot,
  ruleAnnotations,
  ruleKey,
  tooltip,
} from "../charts/plot";
import { theme } from "../charts/theme";
import { button, changeDetector, count, element, fill, link, section } from "../dom";
import { table } from "../table";
import type { Page, View } from "../view";

const BOUND_DASHES = [2, 3];

/** Makespan against moves: how many are worth it? */
export function curveView(page: Page): View {
  const plot = new Plot();
  const offer = element("p", { className: "offer", ariaLive: "polite" });
  const figure = new Figure(page, "curve", plot.element, offer);
  const root = section("curve", "Makespan against moves", figure.element);
  const hasChanged = changeDetector();
  const choose = (stop?: CurveStop): void =>
    page.change({
      stop: stop?.point === undefined ? undefined : { label: page.scene.run.label, moves: stop.moves },
      window: { ...page.state.window, page: 0 },
    });

  function drawOffer(stop?: CurveStop): void {
    if (!stop)
      return fill(
        offer,
        element("span", { className: "muted" }, "Click a point, or its row in the table, to see that plan."),
      );
    const { editor } = page.host;
    const write = (): void => {
      editor?.writeBudget(page.scene.subject.run, stop.moves);
      choose();
    };
    fill(
      offer,
      element(
        "span",
        {},
        `Shown below: the plan of ${count(stop.moves, "move")}, with makespan ${stop.makespan.text}.`,
      ),
      editor && button(`Write budget ${stop.moves}`, write, { className: "primary" }),
      button("Back to the full plan", () => choose()),
    );
  }

  return {
    element: root,
    draw({ run: { curve }, stop }) {
      root.hidden = !curve;
      figure.show();
      if (!hasChanged(curve, stop, theme()) || !curve) return;
      const shown = stop ?? curve.points[curve.points.length - 1];

      plot.draw("Makespan against moves", 190, curveChart(curve, shown, choose));
      drawOffer(stop);

      const keys = [
        lineKey("Best plan found", theme().accent),
        ...(hasGap(curve.points) ? [lineKey("No plan ends sooner", theme().muted, BOUND_DASHES)] : []),
        ruleKey(curve.optimum, curve.scale),
      ];
      figure.describe(keys, curveTable(curve, shown, choose));
    },
  };
}

function hasGap(points: readonly CurveStop[]): boolean {
  return points.some(({ isProved }) => !isProved);
}

function curveTable({ points }: Curve, shown: CurveStop, choose: (stop: CurveStop) => void): HTMLElement {
  return table<CurveStop, string>(
    "Makespan against moves",
    [
      {
        title: "Plan",
        cell: (stop) => link(count(stop.moves, "move"), () => choose(stop), { ariaPressed: String(stop === shown) }),
      },
      { title: "Makespan", isNumeric: true, cell: ({ makespan }) => makespan.text },
      { title: "Ratio", isNumeric: true, cell: ({ ratio }) => ratio },
      {
        title: "Best possible",
        isNumeric: true,
        cell: ({ isProved, lower }) => (isProved ? "proved" : `at least ${lower.text}`),
      },
    ],
    points,
    { decorate: (line, stop) => line.classList.toggle("chosen", stop === shown) },
  );
}

function curveChart(
  { points, scale, optimum }: Curve,
  shown: CurveStop,
  onClick: (stop: CurveStop) => void,
): ChartConfiguration<"line"> {
  const { accent, muted, paper, ink } = theme();
  const fills = points.map((stop) => (stop === shown ? accent : paper));
  const edges = points.map((stop) => (stop === shown ? ink : accent));
  const bounds = points.map(({ moves, lower }) => ({ x: moves, y: lower.value }));
  return {
    type: "line",
    data: {
      datasets: [
        {
          data: points.map(({ moves, makespan }) => ({ x: moves, y: makespan.value })),
          // Between two points only the earlier plan is known, and only the later bound holds.
          stepped: "before",
          borderColor: accent,
          borderWidth: 2,
          pointBackgroundColor: fills,
          pointHoverBackgroundColor: accent,
          pointBorderColor: edges,
          pointHoverBorderColor: edges,
          pointRadius: points.map((stop) => (stop === shown ? 6 : 3)),
          pointHoverRadius: 6,
          clip: false,
        },
        {
          data: bounds,
          showLine: hasGap(points),
          stepped: "after",
          borderColor: muted,
          borderDash: BOUND_DASHES,
          borderWidth: 1.5,
          pointRadius: 0,
          pointHoverRadius: 0,
        },
      ],
    },
    options: {
      scales: {
        x: { ...countAxis("Moves"), min: points[0].moves, max: points[points.length - 1].moves },
        y: amountAxis(scale),
      },
      interaction: { mode: "index", intersect: false },
      onHover: handOverPoints,
      onClick: onPointClick((index) => onClick(points[index])),
      plugins: {
        annotation: { common: { drawTime: "beforeDatasetsDraw" }, annotations: ruleAnnotations(optimum, "y") },
        tooltip: {
          ...tooltip(),
          filter: ({ datasetIndex }) => datasetIndex === 0,
          callbacks: {
            title: (items) => items.map(({ dataIndex }) => count(points[dataIndex].moves, "move")),
            label: ({ dataIndex }) => `Makespan ${points[dataIndex].makespan.text}, ratio ${points[dataIndex].ratio}`,
          },
        },
      },
    },
  };
}
