// Picking a route, finding a stop, moving the map and printing. All data is read from the markup.
"use strict";

const one = (selector, within = document) => within.querySelector(selector);
const all = (selector, within = document) => [...within.querySelectorAll(selector)];
const place = (element) => element.dataset.at.split(" ").map(Number);
const colourOf = (element) => [...element.classList].find((name) => /^c\d/.test(name)) ?? "";
const folded = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
const make = (tag, className, textContent) =>
  Object.assign(document.createElement(tag), { className, textContent });

document.documentElement.classList.add("live");

const stops = all("tr.halt").map((row) => {
  const section = row.closest("section");
  const vehicle = section.dataset.vehicle ?? null;
  const order = one(".order", row).textContent;
  return {
    row, vehicle, order,
    colour: colourOf(section),
    id: one(".id", row).textContent,
    where: vehicle ? `Vehicle ${vehicle}, stop ${order}` : "Unserved",
    texts: all(".texts bdi", row).map((text) => text.textContent),
    at: row.dataset.at && place(row),
  };
});
const map = one("#map") && startMap(one("#map"));
let picked = null;

// `vehicle` is a route's number as text, or null for all routes.
function pick(vehicle) {
  picked = vehicle;
  document.body.classList.toggle("picking", vehicle !== null);
  for (const element of all("[data-vehicle]")) {
    const on = element.dataset.vehicle === vehicle;
    element.classList.toggle("on", on);
    if (element.matches("details")) element.open = on;
    if (element.matches("a")) element.ariaCurrent = on ? "true" : null;
  }
  one("tr.marked")?.classList.remove("marked");
  one("#picked").hidden = vehicle === null;
  one("#picked b").textContent = vehicle ? `Vehicle ${vehicle}` : "";
  const [list, entry] = [one("#routes"), one("#routes .on")];
  if (entry) {
    const below = entry.getBoundingClientRect().top - list.getBoundingClientRect().top;
    if (below < 0 || below + entry.offsetHeight > list.clientHeight) list.scrollTop += below;
  }
  map?.fit();
}

function pickStop(stop) {
  if (stop.vehicle !== picked) pick(stop.vehicle);
  one("tr.marked")?.classList.remove("marked");
  stop.row.classList.add("marked");
  if (map) map.point(stop);
  else stop.row.scrollIntoView({ block: "center" });
}

function find(query) {
  const [found, words] = [one("#found"), folded(query).split(/\s+/).filter(Boolean)];
  found.hidden = !words.length;
  one("#routes").hidden = !found.hidden;
  if (found.hidden) return;
  const matches = stops.filter((stop) => {
    stop.words ??= folded([stop.id, ...stop.texts].join(" "));
    return words.every((word) => stop.words.includes(word));
  });
  const phrase = words.join(" ");
  const rank = (stop) => (folded(stop.id) === phrase) + folded(stop.id).includes(phrase);
  const shown = matches.sort((a, b) => rank(b) - rank(a)).slice(0, 30).map((stop) => {
    const button = make("button", stop.colour, stop.id);
    button.append(make("small", "", [stop.where, ...stop.texts.slice(0, 2)].join(" · ")));
    button.addEventListener("click", () => pickStop(stop));
    return button;
  });
  found.replaceChildren(...shown);
  if (!matches.length) found.append(make("p", "", "No stop matches."));
  const more = matches.length - shown.length;
  if (more) found.append(make("p", "", `And ${more} more.`));
}

function startMap(frame) {
  const [svg, pins, tip, scale] = ["svg", "#pins", "#tip", "#scale"].map((s) => one(s, frame));
  const whole = svg.getAttribute("viewBox");
  const pointers = new Map();
  // The view is its centre and the map's units per pixel.
  let x, y, unit, widest, width, height, pointed, dragged;

  const toScreen = (at) => [(at[0] - x) / unit + width / 2, (at[1] - y) / unit + height / 2];
  const moveTo = (element, [left, top]) =>
    Object.assign(element.style, { left: `${left}px`, top: `${top}px` });

  function draw() {
    const [across, down] = [width * unit, height * unit];
    svg.setAttribute("viewBox", `${x - across / 2} ${y - down / 2} ${across} ${down}`);
    frame.classList.toggle("zoomed", unit < widest);
    for (const pin of pins.children) moveTo(pin, toScreen(place(pin)));
    const most = 110 * unit * frame.dataset.metres;
    scale.hidden = !most;
    if (most) {
      const power = 10 ** Math.floor(Math.log10(most));
      const metres = power * ([5, 2].find((factor) => factor * power <= most) ?? 1);
      scale.style.width = `${(110 * metres) / most}px`;
      scale.textContent = metres < 1000 ? `${+metres.toPrecision(1)} m` : `${metres / 1000} km`;
    }
    describe(pointed);
  }

  function describe(stop) {
    pointed = stop;
    tip.hidden = !stop;
    if (!stop) return;
    const figures = all("td[data-label]:not(:empty)", stop.row).slice(0, 2)
      .map((cell) => `${cell.dataset.label}: ${cell.textContent}`);
    tip.textContent = [stop.id, stop.where, ...stop.texts.slice(0, 3), ...figures].join("\n");
    const [left, top] = toScreen(stop.at);
    const above = top - tip.offsetHeight - 14;
    const centred = Math.min(left - tip.offsetWidth / 2, width - tip.offsetWidth - 4);
    moveTo(tip, [Math.max(4, centred), above < 0 ? top + 14 : above]);
    tip.hidden = left < 0 || left > width || top < 0 || top > height;
  }

  function fit() {
    [width, height] = [frame.clientWidth, frame.clientHeight];
    const [left, top, across, down] = whole.split(" ").map(Number);
    unit = widest = Math.max(across / width, down / height);
    [x, y] = [left + across / 2, top + down / 2];
    const box = one(".route.on", svg)?.getBBox();
    if (box) {
      unit = Math.max(box.width / (width - 110), box.height / (height - 90), 1);
      [x, y] = [box.x + box.width / 2, box.y + box.height / 2];
    }
    for (const pin of all(".pin", pins)) pin.remove();
    for (const stop of stops.filter((stop) => picked && stop.vehicle === picked)) {
      const pin = make("span", `pin ${stop.colour}`, stop.order);
      pin.dataset.at = stop.row.dataset.at;
      pins.append(pin);
    }
    pointed = null;
    draw();
  }

  function zoom(factor, [left, top] = [width / 2, height / 2]) {
    const next = Math.min(Math.max(unit * factor, 0.5), 2 * widest);
    x += (left - width / 2) * (unit - next);
    y += (top - height / 2) * (unit - next);
    unit = next;
    draw();
  }

  function position(event) {
    const box = frame.getBoundingClientRect();
    return [event.clientX - box.left, event.clientY - box.top];
  }

  const gap = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);

  // Of stops at one place, that of the picked route wins.
  function nearest(event) {
    const here = position(event);
    let [best, least] = [null, 18];
    for (const stop of stops) {
      const away = gap(toScreen(stop.at), here) - (stop.vehicle === picked ? 4 : 0);
      if (away < least) [best, least] = [stop, away];
    }
    return best;
  }

  svg.addEventListener("pointerdown", (event) => {
    if (event.button) return;
    svg.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, position(event));
    dragged = 0;
  });
  svg.addEventListener("pointermove", (event) => {
    const [from, to] = [pointers.get(event.pointerId), position(event)];
    if (!from) return describe(nearest(event));
    const other = [...pointers.values()].find((point) => point !== from);
    pointers.set(event.pointerId, to);
    dragged += gap(from, to);
    if (other) return zoom(gap(from, other) / gap(to, other) || 1, other);
    x -= (to[0] - from[0]) * unit;
    y -= (to[1] - from[1]) * unit;
    draw();
  });
  for (const end of ["pointerup", "pointercancel"]) {
    svg.addEventListener(end, (event) => pointers.delete(event.pointerId));
  }
  svg.addEventListener("pointerleave", (event) => event.pointerType === "mouse" && describe(null));
  svg.addEventListener("click", (event) => {
    if (dragged > 6) return;
    const stop = nearest(event);
    const route = document.elementFromPoint(event.clientX, event.clientY)?.closest(".route");
    if (stop) pickStop(stop);
    else if (route) pick(route.dataset.vehicle);
    else describe(null);
  });
  // A plain wheel scrolls the page. A pinch on a touchpad arrives as a wheel with Ctrl.
  svg.addEventListener("wheel", (event) => {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    zoom(Math.exp(Math.max(-0.4, Math.min(0.4, event.deltaY / 100))), position(event));
  }, { passive: false });
  for (const button of all("#zoom button")) {
    const { factor } = button.dataset;
    button.addEventListener("click", () => (factor ? zoom(Number(factor)) : fit()));
  }
  const onPaper = matchMedia("print");
  new ResizeObserver(() => {
    const resized = frame.clientWidth !== width || frame.clientHeight !== height;
    if (resized && frame.clientWidth && !onPaper.matches) fit();
  }).observe(frame);
  addEventListener("beforeprint", () => svg.setAttribute("viewBox", whole));
  addEventListener("afterprint", draw);

  function point(stop) {
    const [left, top] = toScreen(stop.at);
    if (left < 0 || left > width || top < 0 || top > height) [x, y] = stop.at;
    pointed = stop;
    draw();
  }

  return { fit, point };
}

function printOnly(sheet) {
  one(".printing")?.classList.remove("printing");
  sheet?.classList.add("printing");
  document.body.classList.toggle("one-sheet", Boolean(sheet));
}

for (const entry of all("#routes a")) {
  entry.addEventListener("click", (event) => {
    event.preventDefault();
    pick(entry.dataset.vehicle === picked ? null : entry.dataset.vehicle);
  });
}
for (const button of all("#print, .sheet button")) {
  button.addEventListener("click", () => {
    printOnly(button.closest(".sheet"));
    print();
  });
}
addEventListener("afterprint", () => printOnly(null));
one("#picked button").addEventListener("click", () => pick(null));
one("#find").addEventListener("input", (event) => find(event.target.value));
addEventListener("keydown", (event) => {
  if (event.key === "Escape" && picked && !event.target.value) pick(null);
});

// `plan.html#vehicle-3` opens at that vehicle's sheet.
function followAddress() {
  const sheet = all(".sheet").find((sheet) => `#${sheet.id}` === location.hash);
  if (!sheet) return;
  pick(sheet.dataset.vehicle);
  sheet.scrollIntoView();
}
addEventListener("hashchange", followAddress);
map?.fit();
followAddress();
