"use strict";
const DAY = 86400000;
const byId = (id) => document.getElementById(id);
document.querySelectorAll(".scripted").forEach((element) => { element.hidden = false; });

// Search keeps the rows and paragraphs that have every word, counting their
// section's title and their table's heads.
function search(query) {
  const words = query.toLowerCase().split(/\s+/).filter(Boolean);
  const matches = (text) => words.every((word) => text.toLowerCase().includes(word));
  const hideIfEmpty = (parent, selector) => { parent.hidden = !parent.querySelector(selector); };
  for (const section of document.querySelectorAll("article section")) {
    const title = section.querySelector("h3").textContent;
    for (const table of section.querySelectorAll(".table")) {
      const heads = table.querySelector("thead").textContent;
      for (const row of table.querySelectorAll("tbody tr")) {
        row.hidden = !matches([title, heads, ...Array.from(row.cells, (cell) => cell.textContent)].join(" "));
      }
      hideIfEmpty(table, "tbody tr:not([hidden])");
    }
    section.querySelectorAll(".prose").forEach((p) => { p.hidden = !matches(title + p.textContent); });
    hideIfEmpty(section, ".table:not([hidden]), .prose:not([hidden])");
  }
  document.querySelectorAll("article").forEach((article) => hideIfEmpty(article, "section:not([hidden])"));
  byId("front").hidden = words.length > 0;
  byId("nothing").hidden = Boolean(document.querySelector("article:not([hidden])"));
}
byId("search").addEventListener("input", (event) => search(event.target.value));
document.addEventListener("click", (event) => {
  if (event.target.closest("a[href^='#']") && byId("search").value) {
    search(byId("search").value = ""); // or the link's target might be hidden
  }
});

const lines = allSeries.map(([name, unit, steps, values]) => {
  let day = 0;
  return { name, unit, points: steps.map((step, i) => [(day += step) * DAY, values[i]]) };
});
const chosen = lines.slice(0, 1);
const chart = echarts.init(byId("chart"), null, { locale: "ZH" });
const colourOf = (i) => baseOption.color[i % baseOption.color.length];
let range = {};

// Two units get an axis each. More, or the reader's choice, turns every line
// into its change since the start of the range.
function draw() {
  const units = [...new Set(chosen.map((line) => line.unit))];
  const rebased = byId("rebase").checked || units.length > 2;
  const data = (line) => {
    const start = line.points.find(([time]) => time >= (range.startValue ?? 0)) ?? line.points[0];
    return rebased ? line.points.map(([time, value]) => [time, Number((100 * (value - start[1]) / Math.abs(start[1])).toFixed(2))]) : line.points;
  };
  chart.setOption({
    ...baseOption,
    useUTC: true,
    tooltip: { ...baseOption.tooltip, confine: true },
    xAxis: { type: "time", minInterval: DAY, axisLabel: { formatter: "{M}月{d}日", hideOverlap: true }, axisPointer: { label: { formatter: ({ value }) => new Date(value).toISOString().slice(0, 10) } } },
    yAxis: (rebased || !units.length ? ["%"] : units).map((name, i) => ({ type: "value", name, scale: true, splitLine: { show: i === 0 } })),
    dataZoom: [{ type: "slider", labelFormatter: "", ...range }],
    series: chosen.map((line) => ({
      type: "line", name: line.name, data: data(line), showSymbol: line.points.length < 15, yAxisIndex: rebased ? 0 : units.indexOf(line.unit),
    })),
  }, true);
  byId("chosen").replaceChildren(...chosen.map((line, i) => {
    const button = document.createElement("button");
    button.textContent = `${line.name} ×`;
    button.title = "从图中去掉";
    button.style.borderLeftColor = colourOf(i);
    button.addEventListener("click", () => { chosen.splice(i, 1); draw(); });
    return button;
  }));
}

byId("names").append(...lines.map((line) => new Option(line.unit, line.name)));
byId("pick").addEventListener("change", (event) => {
  const text = event.target.value.trim();
  const line = text && (lines.find((l) => l.name === text) ?? lines.find((l) => l.name.includes(text)));
  if (line && !chosen.includes(line)) {
    chosen.push(line);
    event.target.value = "";
    draw();
  }
});
byId("ranges").addEventListener("click", (event) => {
  const days = Number(event.target.dataset.days);
  const end = Math.max(...chosen.map((line) => line.points[line.points.length - 1][0]));
  range = days ? { startValue: end - days * DAY, endValue: end } : {};
  draw();
});
chart.on("datazoom", () => {
  const { startValue, endValue } = chart.getOption().dataZoom[0];
  range = { startValue, endValue };
});
byId("rebase").addEventListener("change", draw);
new ResizeObserver(() => chart.resize()).observe(byId("chart"));
draw();
