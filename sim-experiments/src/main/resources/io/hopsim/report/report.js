// Makes the report explorable. The page is whole without it.
(() => {
  const all = (selector, root = document) => [...root.querySelectorAll(selector)];
  const make = (tag, parent, properties) => parent.appendChild(Object.assign(document.createElement(tag), properties));
  const draw = (tag, svg, attributes) => {
    const shape = svg.appendChild(document.createElementNS(svg.namespaceURI, tag));
    Object.entries({class: 'mark', ...attributes}).forEach(([name, value]) => shape.setAttribute(name, value));
    return shape;
  };
  const controls = document.getElementById('controls');
  const study = JSON.parse(controls.dataset.study);
  const figures = all('figure[data-marks]').map(figure => ({figure, svg: figure.querySelector('svg'), marks: JSON.parse(figure.dataset.marks)}));
  const tip = make('div', document.body, {id: 'tip', hidden: true});
  const hidden = new Set();
  let picked = '';

  const isShown = (variant, point) => !hidden.has(variant) && (!picked || !point || point === picked);
  const refresh = () => {
    all('[data-variant]').forEach(part => part.classList.toggle('off', !isShown(part.dataset.variant, part.dataset.point)));
    // A table of many designs gives way to their cards once the controls leave few.
    all('.many').forEach(designs => designs.classList.toggle('few', all('article:not(.off)', designs).length <= Number(designs.dataset.cards)));
    all('.mark').forEach(mark => mark.remove());
    figures.forEach(({svg, marks}) => marks.filter(mark => picked && mark.point === picked && !mark.curve && !mark.routes && isShown(mark.variant))
      .forEach(mark => draw('circle', svg, {cx: mark.x, cy: mark.y, r: 8})));
    drawPicked();
  };

  // The figures hold only a few sweep points' curves, so those of the one picked are drawn here.
  const panel = make('figure', controls.parentNode.insertBefore(document.createElement('div'), controls.nextSibling), {id: 'picked', hidden: true});
  const drawPicked = () => {
    const curves = study.curves.filter(curve => picked && isShown(curve.variant, curve.point) && curve.db.length > 1);
    panel.hidden = curves.length === 0;
    if (panel.hidden) return;
    panel.innerHTML = '<svg viewBox="0 0 560 250" font-size="12"></svg>';
    const svg = panel.firstChild, values = curves.flatMap(curve => curve.db);
    const top = Math.max(...values), bottom = Math.min(...values, top - 1), last = Math.max(...curves.map(curve => curve.last));
    const label = (x, y, text, anchor) => draw('text', svg, {x, y, 'text-anchor': anchor, class: ''}).textContent = text;
    draw('path', svg, {d: 'M60 10V220H550', style: 'stroke: #888; stroke-width: 1'});
    [0, 0.5, 1].forEach(share => {
      label(54, 14 + 210 * share, (top + share * (bottom - top)).toFixed(1) + ' dB', 'end');
      label(60 + 490 * share, 238, (share ? '' : 'iteration ') + Math.max(1, Math.round(share * last)), share === 1 ? 'end' : 'middle');
    });
    curves.forEach(curve => draw('polyline', svg, {style: `stroke: ${study.colours[curve.variant]}`,
      points: curve.db.map((db, i) => [60 + 490 * i / (curve.db.length - 1) * curve.last / last, 10 + 210 * (top - db) / (top - bottom)]).join(' ')}));
    make('figcaption', panel, {textContent: `Network MSD at ${picked}.`});
  };

  if (study.variants.length > 1) study.variants.forEach(variant => {
    const label = make('label', controls, {style: `--colour: ${study.colours[variant]}`});
    make('input', label, {type: 'checkbox', checked: true, onchange: event => { hidden[event.target.checked ? 'delete' : 'add'](variant); refresh(); }});
    label.append(' ' + variant);
  });
  if (study.points.length > 1) {
    const select = make('select', controls, {ariaLabel: 'Sweep point', onchange: event => { picked = event.target.value; refresh(); }});
    ['', ...study.points].forEach(point => make('option', select, {value: point, textContent: point || 'all sweep points'}));
  }

  // A repair's maps are all in the page, and a slider shows the one of its iteration.
  all('.replay').forEach((replay, number) => {
    const phases = all('.phase', replay), starts = phases.map(phase => Number(phase.dataset.first));
    if (phases.length < 2) return;
    const bar = make('div', replay, {className: 'slider'});
    replay.querySelector('.phases').prepend(bar);
    const slider = make('input', bar, {type: 'range', min: 1, max: phases.at(-1).dataset.last, value: 1, ariaLabel: 'Iteration'});
    const ticks = make('datalist', bar, {id: 'phases-' + number});
    starts.forEach(start => make('option', ticks, {value: start}));
    slider.setAttribute('list', ticks.id);
    const readout = make('output', bar);
    const current = () => starts.findLastIndex(start => start <= slider.valueAsNumber);
    const show = () => {
      phases.forEach((phase, place) => phase.classList.toggle('now', place === current()));
      readout.textContent = 'Iteration ' + slider.value;
    };
    const step = by => () => { slider.value = starts[current() + by] ?? slider.value; show(); };
    make('button', bar, {textContent: 'Previous', title: 'Previous change', onclick: step(-1)});
    make('button', bar, {textContent: 'Next', title: 'Next change', onclick: step(1)});
    slider.oninput = show;
    replay.classList.add('live');
    show();
  });

  figures.forEach(({figure, svg, marks}) => {
    const nearest = event => {
      const at = new DOMPoint(event.clientX, event.clientY).matrixTransform(svg.getScreenCTM().inverse());
      const distance = mark => Math.hypot(mark.x - at.x, mark.y - at.y);
      return marks.filter(mark => isShown(mark.variant, mark.curve && mark.point) && distance(mark) < 20).sort((a, b) => distance(a) - distance(b))[0];
    };
    svg.onpointermove = event => {
      const mark = nearest(event);
      tip.hidden = !mark;
      if (!mark) return;
      tip.textContent = mark.text;
      tip.style.left = Math.max(0, Math.min(event.pageX + 12, document.documentElement.clientWidth - tip.offsetWidth - 4)) + 'px';
      tip.style.top = event.pageY + 16 + 'px';
    };
    svg.onpointerleave = () => tip.hidden = true;
    if (!marks.some(mark => mark.routes)) return;
    const answer = make('p', figure, {className: 'routes', textContent: 'Click a node to see whom it consults.'});
    svg.onclick = event => {
      const node = nearest(event);
      if (!node) return;
      all('.mark', svg).forEach(mark => mark.remove());
      draw('circle', svg, {cx: node.x, cy: node.y, r: 11});
      node.routes.forEach(route => draw('polyline', svg, {points: route.stops.map(stop => [marks[stop].x, marks[stop].y]).join(' ')}));
      answer.textContent = `Node ${node.id} ` + (node.routes.length ? 'consults:\n' : 'has no routes in these results.')
        + node.routes.map(route => `${route.stops.map(stop => marks[stop].id).join(' \u2192 ')}: ${route.text}`).join('\n');
    };
  });
})();
