import { MachinesChart } from "../charts/machines";
import { section } from "../dom";
import type { Page, View } from "../view";
import { JobHistory } from "./history";

/** When each machine finishes, before and after the moves. */
export function loadsView(page: Page): View<"loads"> {
  const history = new JobHistory(page);
  const chart = new MachinesChart(page, {
    name: "machines",
    canZoom: true,
    caption: history.element,
    onPoint(piece) {
      const job = piece?.segment.job;
      page.point(job === undefined ? undefined : { job, machines: [] });
      if (job !== undefined) void history.show(job);
    },
  });
  const heading = new Text();
  const element = section("loads", heading, chart.element);
  return {
    element,
    query: ({ subject, zoom }) => ({ kind: "loads", ...subject, zoom: zoom.at(-1)?.range }),
    draw({ report }, loads) {
      element.hidden = report.jobCount === 0;
      if (element.hidden) return;
      heading.data = report.isStorage ? "What each machine holds" : "When each machine finishes";
      chart.draw(loads);
      const hasJobs = loads?.panels.some(({ rows }) =>
        rows.some(({ segments }) => segments.some(({ kind }) => kind === "job")),
      );
      history.element.hidden = !hasJobs;
      history.reset(
        `Point at a job for its history${page.host.editor ? "; click it to go to its line" : ""}.`,
        loads?.panels,
      );
    },
    point: (pointer) =>
      chart.point([0, 1].map((side) => pointer && { ...pointer, machines: pointer.machines.slice(side, side + 1) })),
  };
}
