// Draws every <div class="plot" data-plot="ID"> from the plotly figure in the JSON script ID.
// The server decides what a chart says; fitting.js fits it to the width that it is given.
(() => {
  "use strict";

  const PLOTLY_URL = document.currentScript.dataset.plotly;
  const CONFIG = {
    displayModeBar: false,
    showSendToCloud: false,
    scrollZoom: false,
    doubleClick: false,
    showTips: false,
    typesetMath: false,
  };
  const { FONT, LINE_HEIGHT, MUTED, NARROW, fitted, toPlain } = window.fitting;
  const PAPER_WIDTH = 660;
  const DASHES = { solid: "none", dash: "7 4", dot: "2.5 2.5", dashdot: "8 3 2.5 3" };

  // The axis titles and the legend are HTML, which wraps at any width; plotly's own do not.

  function element(tag, style, ...children) {
    const node = document.createElement(tag);
    node.style.cssText = style;
    node.append(...children);
    return node;
  }

  function svgElement(tag, attributes, ...children) {
    const node = document.createElementNS("http://www.w3.org/2000/svg", tag);
    for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
    node.append(...children);
    return node;
  }

  function swatch(trace) {
    const stroke = (trace.line ?? trace.marker).color;
    let shape = { d: "M12 8h0", "stroke-width": 8, "stroke-linecap": "round" };
    if (trace.line) {
      shape = { d: "M0 8h24", "stroke-width": 2.25, "stroke-dasharray": DASHES[trace.line.dash] };
    } else if (trace.marker.pattern) {
      shape = { d: "M5 13l4-10M10 13l4-10M15 13l4-10", "stroke-width": 2.5 };
    } else if (trace.type === "bar") {
      shape = { d: "M5 8h14", "stroke-width": 10 };
    }
    const path = svgElement("path", { stroke, ...shape });
    return svgElement("svg", { width: 24, height: 16, style: "flex:none" }, path);
  }

  function legend({ data, layout }) {
    if (!layout.showlegend) return "";
    const entries = data
      .filter((trace) => trace.showlegend !== false)
      .map((trace) => element("span", "display:flex;gap:6px", swatch(trace), toPlain(trace.name)));
    const style = "display:flex;flex-wrap:wrap;justify-content:center;gap:4px 18px;margin-top:10px";
    return element("div", style, ...entries);
  }

  const title = (axis, style) =>
    element("div", `color:${MUTED};${style}`, toPlain(axis.title.text));

  // Drawing.

  // Plotly draws at a size in pixels. This lets the drawing shrink to paper that is narrower.
  function makeScalable(canvas, { width, height }) {
    const container = canvas.querySelector(".svg-container");
    container.style.cssText += `;max-width:100%;height:auto;aspect-ratio:${width}/${height}`;
    for (const svg of canvas.querySelectorAll(".main-svg")) {
      svg.setAttribute("viewBox", `0 0 ${width} ${height}`);
      Object.assign(svg.style, { width: "100%", height: "100%" });
    }
  }

  const charts = new Map();

  function draw(chart, width) {
    // A chart in a closed <details> has no width, and is drawn when it opens.
    if (!window.Plotly || width < 100 || width === chart.width) return;
    chart.width = width;
    const { data, layout } = fitted(chart.figure, width);
    window.Plotly.newPlot(chart.canvas, data, layout, CONFIG);
    chart.canvas.style.minHeight = "";
    chart.xTitle.style.paddingLeft = `${Math.max(0, layout.margin.l - layout.margin.r)}px`;
    makeScalable(chart.canvas, layout);
  }

  let printing = false;
  function drawAll() {
    for (const chart of charts.values()) {
      draw(chart, printing ? PAPER_WIDTH : chart.canvas.clientWidth);
    }
  }

  // Drawing changes heights, which must not happen while the observer is still reporting.
  const resizes = new ResizeObserver(() => requestAnimationFrame(drawAll));

  function adopt(plot) {
    const figure = JSON.parse(document.getElementById(plot.dataset.plot).textContent);
    // Containment keeps the last drawing from holding a narrowing column open.
    const canvas = element("div", "contain:inline-size");
    const { xaxis, yaxis } = figure.layout;
    const xTitle = title(xaxis, "text-align:center");
    const parts = [title(yaxis, ""), canvas, xTitle, legend(figure)];
    const style = `font:${FONT};line-height:${LINE_HEIGHT}px;overflow-wrap:anywhere`;
    plot.replaceChildren(element("div", `${style};break-inside:avoid`, ...parts));
    // Its height is held from the start, so the page does not jump when plotly arrives.
    canvas.style.minHeight = `${fitted(figure, canvas.clientWidth || NARROW).layout.height}px`;
    charts.set(plot, { figure, canvas, xTitle, width: 0 });
    resizes.observe(canvas);
    approaches.observe(plot);
  }

  function release(plot) {
    const { canvas } = charts.get(plot);
    resizes.unobserve(canvas);
    approaches.unobserve(plot);
    window.Plotly?.purge(canvas);
    charts.delete(plot);
  }

  // Until a chart can be drawn, its table stands in for it.
  function showTables(instead) {
    for (const plot of charts.keys()) {
      plot.hidden = instead;
      const table = plot.parentElement.querySelector(":scope > details");
      table?.classList.toggle("screen-only", !instead);
      if (instead) table?.setAttribute("open", "");
    }
  }

  let library = null;
  let failed = false;
  function loadPlotly() {
    if (library || !charts.size) return;
    library = Object.assign(document.createElement("script"), { src: PLOTLY_URL });
    library.fetchPriority = "low";
    library.addEventListener("load", () => {
      showTables((failed = false));
      drawAll();
    });
    // On a weak link the download can fail. The next refresh tries again.
    library.addEventListener("error", () => {
      library.remove();
      library = null;
      showTables((failed = true));
    });
    document.head.append(library);
  }

  // Plotly is ten times the size of all the rest, so it waits for a chart to come near.
  const approaches = new IntersectionObserver(
    (entries) => entries.some((entry) => entry.isIntersecting) && loadPlotly(),
    { rootMargin: "300px" },
  );

  function refresh() {
    for (const plot of charts.keys()) if (!plot.isConnected) release(plot);
    for (const plot of document.querySelectorAll(".plot[data-plot]")) {
      if (!charts.has(plot)) adopt(plot);
    }
    if (failed) {
      showTables(true);
      loadPlotly();
    }
    drawAll();
  }

  for (const event of ["beforeprint", "afterprint"]) {
    window.addEventListener(event, () => {
      printing = event === "beforeprint";
      // Printing cannot wait for a download, so this time the tables are printed.
      if (!window.Plotly) showTables(printing || failed);
      loadPlotly();
      drawAll();
    });
  }
  window.addEventListener("online", refresh);
  document.addEventListener("headrace:updated", refresh);
  refresh();
})();
