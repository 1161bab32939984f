// With walking, this follows plan.js: the map numbers the halts, and closes in on one.

const calls = stops.filter((stop) => stop.row.matches(".call"));
for (const stop of stops) {
  if (stop.row.matches(".site")) stop.where = `Vehicle ${stop.vehicle}, halt ${stop.order}`;
}
for (const call of calls) {
  let loop = call.row;
  while (!loop.matches(".loop")) loop = loop.previousElementSibling;
  call.where += `, ${one("b", loop).textContent.toLowerCase()}`;
  Object.assign(call, { mark: call.order, order: "", colour: `${call.colour} call` });
}

if (map) {
  const [closeUp, point] = [one("#close-up"), map.point];
  map.point = (stop) => {
    const halt = stop.row.parentElement;
    if (halt.dataset.frame) {
      const own = calls.filter((call) => halt.contains(call.row));
      closeUp.setAttribute("d", halt.dataset.frame);
      closeUp.classList.add("on");
      for (const call of own) call.order = call.mark;
      map.fit();
      for (const call of own) call.order = "";
      closeUp.classList.remove("on");
    }
    point(stop);
  };
  map.fit();
}
