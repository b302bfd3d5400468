// The demos' pictures, as SVG. An animation is a function of its phase, from 0 to 1.
const INK = '#2b2140';
const LINE = `stroke="${INK}" stroke-width="2" stroke-linejoin="round" stroke-linecap="round"`;

const svg = (width, height, body) =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}">${body}</svg>`;
const oval = (x, y, rx, ry, fill, more = '') =>
  `<ellipse cx="${x}" cy="${y}" rx="${rx}" ry="${ry}" fill="${fill}" ${more}/>`;
const path = (d, fill, more = '') => `<path d="${d}" fill="${fill}" ${more}/>`;
const moved = (transform, ...parts) => `<g transform="${transform}">${parts.join('')}</g>`;
const fade = (top, bottom) =>
  `<linearGradient id="g" x2="0" y2="1"><stop stop-color="${top}"/><stop offset="1" stop-color="${bottom}"/></linearGradient>`;
const wave = (phase) => Math.sin(phase * 2 * Math.PI);

const eye = (x, y, shut) =>
  shut
    ? path(`M${x - 2.2} ${y}q2.2 2 4.4 0`, 'none', LINE)
    : oval(x, y, 2.2, 2.8, INK) + oval(x + 0.7, y - 1, 0.9, 0.9, '#fff');

const face = (x, y, shut) =>
  moved(
    `translate(${x} ${y})`,
    ...[-1, 1].map((side) => eye(side * 6, 0, shut) + oval(side * 10, 4, 2.6, 1.6, '#ff7d9c')),
    path('M-2 3.4q2 2.4 4 0', 'none', LINE.replace('"2"', '"1.4"')),
  );

function star(x, y, radius, fill, more) {
  const points = Array.from({ length: 10 }, (_, i) => {
    const [reach, angle] = [i % 2 ? radius / 2 : radius, (i * Math.PI) / 5];
    return [x + reach * Math.sin(angle), y - reach * Math.cos(angle)].map((n) => n.toFixed(1));
  });
  return path(`M${points.join('L')}z`, fill, more);
}

function slime(phase) {
  const lift = Math.max(0, wave(phase));
  const stretch = 1 + wave(phase) * (lift ? 0.12 : 0.22);
  return moved(
    `translate(24 45) translate(0 ${-lift * 8}) scale(${1 / stretch} ${stretch})`,
    fade('#b4f78c', '#3fc98a'),
    path('M-17-8C-17-21-9-29 0-29S17-21 17-8C17-1 10 0 0 0S-17-1-17-8z', 'url(#g)', LINE),
    path('M-11-18q2-5 7-6.5', 'none', 'stroke="#fff" stroke-width="2.5" stroke-linecap="round"'),
    face(0, -12, phase === 0.75),
  );
}

function bird(phase) {
  return moved(
    `translate(25 ${25 + wave(phase) * 2})`,
    fade('#8fdcff', '#4a9df5'),
    path('M-11 2l-11-8 1 6-2 4 13 4z', '#3f7fe0', LINE),
    path('M0-12q-2-7 3-7-1 3 1 3t4-1q0 4-3 5z', '#3f7fe0', LINE),
    path('M12-4l9 3-9 4z', '#ffc233', LINE),
    oval(0, 0, 14, 13, 'url(#g)', LINE),
    path('M-5 11Q0 1 12.5 3 9 14-5 11z', '#fff6e5'),
    eye(6, -4),
    oval(8, 1.5, 2.4, 1.5, '#ff7d9c'),
    moved(
      `translate(-2 1) rotate(${wave(phase) * 55 + 10})`,
      path('M0-4C-6-7-13-5-16-2-14 5-5 7 0 4', '#c4ecff', LINE),
    ),
  );
}

function coin(phase) {
  const width = Math.max(0.12, Math.abs(Math.cos(phase * Math.PI)));
  const edge = 2.5 * Math.sin(phase * Math.PI) * (phase < 0.5 ? 1 : -1);
  return moved(
    'translate(16 16)',
    fade('#ffec8a', '#ffb520'),
    oval(edge / 2, 0, 13 * width + Math.abs(edge) / 2, 13, '#e08a12', LINE),
    oval(0, 0, 13 * width - 1, 12, 'url(#g)'),
    moved(`scale(${width} 1)`, star(0, 0.5, 7.5, '#e8930c')),
  );
}

const cycle = (width, height, draw, durations) =>
  durations.map((duration, i) => ({
    svg: svg(width, height, draw(i / durations.length)),
    duration,
  }));

export const ANIMATIONS = {
  slime: cycle(48, 48, slime, [60, 70, 120, 70, 60, 70, 160, 70]),
  bird: cycle(48, 48, bird, Array(8).fill(55)),
  coin: cycle(32, 32, coin, [160, 70, 70, 70, 70, 70, 70, 70]),
};

export const STILLS = {
  gem: svg(
    32,
    32,
    path('M9 5h14l7 8-14 15L2 13z', '#b07cff') +
      path('M9 5h14l-2 8H11z', '#ecdcff') +
      path('M11 13h10l-5 15zM9 5l2 8H2z', '#cfaeff') +
      path('M21 13h9L16 28z', '#8a55ea') +
      path('M9 5h14l7 8-14 15L2 13z', 'none', LINE),
  ),
  mushroom: svg(
    48,
    48,
    fade('#ff8a8a', '#ee3f66') +
      path('M14 26c-2 8-4 19 10 19s12-11 10-19z', '#fff1dc', LINE) +
      path('M3 22C3 11 13 3 24 3s21 8 21 19c0 6-9 6-21 6S3 28 3 22z', 'url(#g)', LINE) +
      oval(13, 16, 4, 3.5, '#fff') +
      oval(26, 10, 4, 3, '#fff') +
      oval(35, 19, 4, 3.5, '#fff') +
      oval(23, 21, 2.2, 2, '#fff') +
      moved('translate(24 35) scale(.7)', face(0, 0)),
  ),
  cloud: svg(
    96,
    48,
    fade('#fff', '#dfeaff') +
      path(
        'M17 45a13 13 0 0 1 2-26 21 21 0 0 1 39-3 14 14 0 0 1 22 6 11.5 11.5 0 0 1 0 23z',
        'url(#g)',
      ) +
      face(44, 31, true),
  ),
  tree: svg(
    80,
    104,
    fade('#8be78b', '#27a77a') +
      path('M34 66v28l-5 7h22l-5-7V66z', '#b57a52', LINE) +
      path(
        'M19 72A17 17 0 0 1 11 41 17 17 0 0 1 22 18a19 19 0 0 1 36 0 17 17 0 0 1 11 23 17 17 0 0 1-8 31q-21 9-42 0z',
        'url(#g)',
        LINE,
      ) +
      [
        [26, 34],
        [52, 27],
        [58, 52],
        [38, 50],
        [20, 58],
      ]
        .map(([x, y]) => oval(x, y, 3.8, 3.8, '#ff5c7a') + oval(x - 1, y - 1.2, 1, 1, '#fff'))
        .join(''),
  ),
};

export const IMAGES = {
  star: svg(
    32,
    32,
    fade('#fff3a6', '#ffb020') +
      star(16, 17, 13.5, 'url(#g)', 'stroke="url(#g)" stroke-width="3" stroke-linejoin="round"'),
  ),
  heart: svg(
    32,
    32,
    fade('#ff9ab5', '#f5366b') +
      path(
        'M16 29C7 22 2 17 2 11a7.5 7.5 0 0 1 14-3 7.5 7.5 0 0 1 14 3c0 6-5 11-14 18z',
        'url(#g)',
      ) +
      oval(8.5, 10, 2.6, 1.7, '#fffc', 'transform="rotate(-40 8.5 10)"'),
  ),
  leaf: svg(
    48,
    28,
    fade('#ffc94d', '#ee6a2c') +
      path('M7 15C13-2 33-1 46 12 36 28 15 31 7 15z', 'url(#g)') +
      path(
        'M2 17q14-5 36-4M17 14l7-7M19 14l7 8M28 13l4-4',
        'none',
        'stroke="#a8431c" stroke-width="1.3" stroke-linecap="round"',
      ),
  ),
};

export const LOGO = svg(
  96,
  96,
  fade('#5b4df0', '#1c1650') +
    '<rect width="96" height="96" rx="22" fill="url(#g)"/>' +
    [0, 1, 2, 3, 4, 5, 6]
      .map((i) => {
        const [x, y] = [21 + i * 8.5, 73 - Math.abs(i - 3) * 14];
        const fill = `hsl(${190 + i * 33} 100% 72%)`;
        return i < 6
          ? oval(x, y, 3.5 + i * 0.6, 3.5 + i * 0.6, fill)
          : star(x, y - 2, 14, '#ffd84d');
      })
      .join(''),
);
