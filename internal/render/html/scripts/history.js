// The cost of the best routes as the search went on.

import { el, fill, heading, svg } from "./dom.js";
import { money, quantity, roundStep, tenths } from "./format.js";
import { t } from "./language.js";
import { least, most } from "./lists.js";

const CHART = { height: 210, top: 14, right: 16, bottom: 24, left: 64 };

/** @param {HTMLElement} card @param {Scene} scene */
export function showHistory(card, { day, untilNextDay }) {
  const samples = day.totals.history ?? [];
  card.hidden = day.trips.length === 0;
  if (samples.length < 2) {
    fill(card, heading(t`Cost over time`), el("p.empty", samples.length === 0 ? t`The result holds no history.` : t`The first routes were not improved on.`));
    return;
  }
  const last = samples[samples.length - 1];
  const rises = samples.some((sample, i) => i > 0 && sample.cost > samples[i - 1].cost);
  const note = t`${money(samples[0].cost)} to ${money(last.cost)} in ${tenths(last.seconds)} s` + (rises ? t`; it rises where more is delivered, or less is changed` : "");
  const frame = el("div.chart");
  fill(card, heading(t`Cost over time`, note), frame);
  const observer = new ResizeObserver(() => fill(frame, historyChart(samples, day.totals.baselineCost, Math.max(frame.clientWidth, 200))));
  observer.observe(frame);
  untilNextDay.signal.addEventListener("abort", () => observer.disconnect());
}

/** @param {CostPoint[]} samples @param {number} baselineCost @param {number} width */
function historyChart(samples, baselineCost, width) {
  const [low, high] = [Math.min(least(samples, (s) => s.cost), baselineCost), Math.max(most(samples, (s) => s.cost), baselineCost)];
  const margin = Math.max((high - low) * 0.08, high * 1e-6, 0.01);
  const seconds = Math.max(most(samples, (s) => s.seconds), 0.001);
  const [end, floor] = [width - CHART.right, CHART.height - CHART.bottom];
  /** @param {number} time */
  const x = (time) => CHART.left + (time / seconds) * (end - CHART.left);
  /** @param {number} cost */
  const y = (cost) => floor - ((cost - low + margin) / (high - low + 2 * margin)) * (floor - CHART.top);
  const steps = samples.map((s, i) => (i === 0 ? `M${x(s.seconds)} ${y(s.cost)}` : `H${x(s.seconds)}V${y(s.cost)}`)).join("");

  return svg("svg", { viewBox: `0 0 ${width} ${CHART.height}`, role: "img", "aria-label": t`Cost against search time` },
    ...ticks(low - margin, high + margin, 3).flatMap((cost) => [
      svg("path", { class: "grid", d: `M${CHART.left} ${y(cost)}H${end}` }),
      svg("text", { x: CHART.left - 8, y: y(cost) + 4, "text-anchor": "end" }, quantity(cost)),
    ]),
    ...ticks(0, seconds, 3).map((time) => svg("text", { x: x(time), y: floor + 17, "text-anchor": "middle" }, `${quantity(time)} s`)),
    svg("path", { class: "baseline", d: `M${CHART.left} ${y(baselineCost)}H${end}` }),
    svg("text", { x: end, y: y(baselineCost) - 5, "text-anchor": "end" }, t`Baseline`),
    svg("path", { class: "cost", d: steps }),
    ...samples.map((s) => svg("circle", { cx: x(s.seconds), cy: y(s.cost), r: 2.5 },
      svg("title", {}, t`${money(s.cost)} after ${quantity(s.seconds)} s`))));
}

/** At least about so many round values from low to high. @param {number} low @param {number} high @param {number} fewest */
function ticks(low, high, fewest) {
  const step = roundStep((high - low) / fewest);
  const first = Math.ceil(low / step);
  return Array.from({ length: Math.floor(high / step) - first + 1 }, (_, i) => (first + i) * step);
}
