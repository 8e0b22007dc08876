// Fits a plotly figure to a width: margins, ticks, and labels that neither overlap nor run out.
window.fitting = (() => {
  "use strict";

  const MUTED = "#55636e";
  const FONT = "12px Devanagari, system-ui, sans-serif";
  const LINE_HEIGHT = 16;
  const NARROW = 480;
  const DIRECTIONS = [[1, -1], [-1, -1], [1, 1], [-1, 1], [0, -1], [0, 1], [1, 0], [-1, 0]];
  const DISTANCES = [8, 20, 36, 54, 76, 100];

  const clamp = (value, low, high) => Math.max(low, Math.min(value, high));

  // Text. Labels arrive escaped for plotly, and go back to it escaped.

  const ENTITIES = { "&lt;": "<", "&gt;": ">", "&amp;": "&", "&#37;": "%" };
  const toPlain = (label) => label.replace(/&(lt|gt|amp|#37);/g, (entity) => ENTITIES[entity]);
  const toLabel = (lines) =>
    lines.map((line) => line.replace(/[&<>%]/g, (sign) => `&#${sign.charCodeAt(0)};`)).join("<br>");

  const ruler = document.createElement("canvas").getContext("2d");
  ruler.font = FONT;
  const widthOf = (text) => ruler.measureText(text).width;
  const widest = (lines) => Math.max(0, ...lines.map(widthOf));

  // Whole letters, so that a Devanagari vowel sign is not parted from its consonant.
  const letters = (word) =>
    Intl.Segmenter ? Array.from(new Intl.Segmenter().segment(word), (s) => s.segment) : [...word];

  // Plotly never wraps text, so a label is broken into lines here.
  function wrap(label, width, maxLines = Infinity) {
    const lines = [];
    let line = "";
    for (const word of toPlain(label).split(/[ \r\n]+/)) {
      const pieces = widthOf(word) > width ? letters(word) : [word];
      pieces.forEach((piece, i) => {
        const longer = line + (line && i === 0 ? " " : "") + piece;
        const full = line && widthOf(longer) > width;
        if (full) lines.push(line);
        line = full ? piece : longer;
      });
    }
    lines.push(line);
    if (lines.length <= maxLines) return lines;
    const last = letters(lines[maxLines - 1]).slice(0, -2).join("");
    return [...lines.slice(0, maxLines - 1), `${last}…`];
  }

  // Axes. A frame is the plotting area: its size, and where a data point falls in it.

  const share = ({ range: [low, high] }, value) => (value - low) / (high - low || 1);

  function setFrame(layout, width, height, margin) {
    const [l, r] = [Math.ceil(margin.l), Math.ceil(margin.r)];
    layout.margin = { ...margin, l, r, autoexpand: false };
    layout.width = width;
    layout.height = height + margin.t + margin.b;
    const w = width - l - r;
    const at = (x, y) => [share(layout.xaxis, x) * w, (1 - share(layout.yaxis, y)) * height];
    return { w, h: height, at };
  }

  // Half of the first and last labels of an axis stand out past its ends.
  const overhang = (axis, index) => widthOf(toPlain(axis.ticktext.at(index) ?? "")) / 2 + 2;

  // Keeps every nth tick, for the least n at which the labels do not touch, and zero among them.
  function thinTicks(axis, width) {
    const ticks = axis.tickvals.map((value, i) => ({
      value,
      label: axis.ticktext[i],
      at: share(axis, value) * width,
      reach: widthOf(toPlain(axis.ticktext[i])) / 2 + 5,
    }));
    const zero = Math.max(0, axis.tickvals.indexOf(0));
    const touch = (tick, i, all) =>
      i > 0 && tick.at - tick.reach < all[i - 1].at + all[i - 1].reach;
    let kept = ticks;
    for (let n = 2; kept.some(touch); n++) kept = ticks.filter((_, i) => (i - zero) % n === 0);
    axis.tickvals = kept.map((tick) => tick.value);
    axis.ticktext = kept.map((tick) => tick.label);
  }

  const uprightHeight = (width) => (width < NARROW ? 230 : 280);

  function fitUpright({ layout }, width) {
    const { xaxis, yaxis } = layout;
    Object.assign(xaxis, { showline: true, linecolor: "#aab5bd", ticks: "outside", ticklen: 4 });
    Object.assign(xaxis, { tickcolor: xaxis.linecolor, tickfont: { color: MUTED } });
    yaxis.ticklabelstandoff = 5;
    // Plotly leaves out a grid line that lies on the very edge.
    yaxis.range[1] += (yaxis.range[1] - yaxis.range[0]) / 100;
    const l = Math.max(widest(yaxis.ticktext.map(toPlain)) + 9, overhang(xaxis, 0));
    const r = Math.max(overhang(xaxis, -1), 7);
    return setFrame(layout, width, uprightHeight(width), { l, r, t: 10, b: 24 });
  }

  // Horizontal bars have their names beside them or, where there is no room for that, above them.
  function fitSideways({ data, layout }, width) {
    const { xaxis, yaxis } = layout;
    const bars = data.filter((trace) => trace.orientation === "h");
    const lanes = new Set(bars.map((bar) => bar.offset)).size;
    const above = width < NARROW;
    const names = yaxis.ticktext.map((name) =>
      above ? wrap(name, width - 12, 1) : wrap(name, 0.36 * width, 2),
    );
    const lines = Math.max(1, ...names.map((name) => name.length));
    const row = above ? 26 + 18 * lanes : Math.max(28 * lanes, LINE_HEIGHT * lines + 6);
    const l = Math.max(above ? 0 : widest(names.flat()) + 11, overhang(xaxis, 0));
    const height = row * Math.max(1, yaxis.range[1] - yaxis.range[0]);
    const frame = setFrame(layout, width, height, { l, r: overhang(xaxis, -1), t: 4, b: 24 });
    Object.assign(yaxis, { ticktext: names.map(toLabel), ticklabelstandoff: 7 });
    if (above) {
      yaxis.showticklabels = false;
      bars.forEach((bar, i) => {
        Object.assign(bar, { width: 18 / row, offset: (4 - row / 2 + 18 * (i % lanes)) / row });
      });
      frame.names = yaxis.tickvals.map((y, i) => ({
        text: yaxis.ticktext[i],
        xref: "paper",
        x: 0,
        xanchor: "left",
        xshift: 2,
        y,
        yshift: row / 2 - 13,
        borderpad: 0,
        bgcolor: "#fff",
        showarrow: false,
      }));
    }
    bars.forEach((bar) => placeBarTexts(bar, frame));
    return frame;
  }

  // Past the end of the bar if there is room, otherwise just inside it.
  function placeBarTexts(bar, frame) {
    bar.textposition = bar.x.map((x, i) => {
      const [end] = frame.at(x, 0);
      const room = x < 0 ? end : frame.w - end;
      return widthOf(toPlain(bar.text[i])) + 8 <= room ? "outside" : "inside";
    });
    Object.assign(bar, { textangle: 0, constraintext: "none", cliponaxis: false });
    // White type is lost on hatching.
    if (bar.marker.pattern) bar.insidetextfont = { color: "#000", shadow: "auto" };
  }

  // Marker labels: inside the frame, off each other and the dots and, if possible, off the lines.

  const overlap = (a, b) =>
    Math.max(0, Math.min(a.x + a.w, b.x + b.w) - Math.max(a.x, b.x)) *
    Math.max(0, Math.min(a.y + a.h, b.y + b.h) - Math.max(a.y, b.y));

  const covered = (box, points) =>
    points.filter(([x, y]) => x > box.x && x < box.x + box.w && y > box.y && y < box.y + box.h)
      .length;

  // Evenly spaced points along a path, which stand in for it when looking for a clear place.
  function along(path) {
    return path.slice(1).flatMap(([x1, y1], i) => {
      const [x0, y0] = path[i];
      const length = clamp(Math.ceil(Math.hypot(x1 - x0, y1 - y0) / 8), 1, 150);
      return Array.from({ length }, (_, k) => [
        x0 + ((x1 - x0) * (k + 1)) / length,
        y0 + ((y1 - y0) * (k + 1)) / length,
      ]);
    });
  }

  function inkedPoints({ data, layout }, { at }) {
    const paths = [layout.xaxis.range.map((x) => at(x, 0))];
    for (const trace of data) {
      const points = trace.x.map((x, i) => [x, trace.y[i]]);
      if (trace.mode === "lines") paths.push(points.map(([x, y]) => at(x, y)));
      if (trace.mode === "markers") paths.push(...points.map((p) => [at(...p), at(...p)]));
      if (trace.type !== "bar") continue;
      const foot = (x, y) => (trace.orientation === "h" ? at(0, y) : at(x, 0));
      paths.push(...points.map(([x, y]) => [foot(x, y), at(x, y)]));
    }
    return paths.flatMap(along);
  }

  function bestPlace([dotX, dotY], w, h, frame, { boxes, leaders, inked }) {
    let best = { cost: Infinity };
    for (const distance of DISTANCES) {
      for (const [dx, dy] of DIRECTIONS) {
        const x = clamp(dotX + dx * distance + ((dx - 1) * w) / 2, 1, frame.w - w - 1);
        const y = clamp(dotY + dy * distance + ((dy - 1) * h) / 2, 1, frame.h - h - 1);
        const box = { x, y, w, h };
        const leader = along([[dotX, dotY], [x + w / 2, y + h / 2]]);
        let cost = distance + 6 * covered(box, inked) + 50 * covered(box, leaders);
        for (const other of boxes) {
          cost += 20 * overlap(box, other) + (other.isDot ? 0 : 50 * covered(other, leader));
        }
        if (cost < best.cost) best = { cost, box, leader };
      }
    }
    return best;
  }

  function placeMarkerLabels(figure, frame) {
    const labels = figure.layout.annotations;
    const dots = labels.map((label) => frame.at(label.x, label.y));
    const taken = {
      boxes: dots.map(([x, y]) => ({ x: x - 6, y: y - 6, w: 12, h: 12, isDot: true })),
      leaders: [],
      inked: inkedPoints(figure, frame),
    };
    labels.forEach((label, i) => {
      const lines = wrap(label.text, Math.min(0.6 * frame.w, 240), 3);
      const [w, h] = [widest(lines) + 8, lines.length * LINE_HEIGHT + 6];
      const { box, leader } = bestPlace(dots[i], w, h, frame, taken);
      taken.boxes.push(box);
      taken.leaders.push(...leader);
      label.text = toLabel(lines);
      label.ax = box.x + w / 2 - dots[i][0];
      label.ay = box.y + h / 2 - dots[i][1];
    });
  }

  function fitted(original, width) {
    const figure = structuredClone(original);
    const { data, layout } = figure;
    const sideways = data.some((trace) => trace.orientation === "h");
    const frame = (sideways ? fitSideways : fitUpright)(figure, width);
    thinTicks(layout.xaxis, frame.w);
    placeMarkerLabels(figure, frame);
    layout.annotations.push(...(frame.names ?? []));
    layout.xaxis.title = layout.yaxis.title = { text: "" };
    layout.showlegend = false;
    // A tooltip opens to one side of its point, so it has half the width at most.
    const tooltip = (text) => toLabel(wrap(text, Math.min(width / 2 - 24, 320)));
    for (const trace of data) trace.hovertext = trace.hovertext.map(tooltip);
    return figure;
  }

  return { FONT, LINE_HEIGHT, MUTED, NARROW, fitted, toPlain };
})();
