// The controls that each element gets. Every other attribute is set in the markup.

export interface Slider {
  min: number;
  max: number;
  step: number;
  /** Whether equal moves multiply the value, rather than add to it. */
  logarithmic?: boolean;
}

/** A slider, a list to choose from, a checkbox, or a colour picker for each colour. */
export type Field = Slider | string[] | 'flag' | 'colors';

const slider = (min: number, max: number, step = 1): Slider => ({ min, max, step });
const wide = (min: number, max: number, step = 1): Slider => ({
  min,
  max,
  step,
  logarithmic: true,
});
const words = (list: string): string[] => list.split(' ');

const alpha = slider(0, 1, 0.05);
const node = { scale: slider(0.1, 4, 0.1), rotation: slider(-180, 180), alpha };

export const FIELDS: Record<string, Record<string, Field>> = {
  'vectorium-canvas': { background: 'colors', paused: 'flag', stats: 'flag' },
  'vectorium-scene': { bounds: words('bounce wrap remove none'), drag: slider(0, 4, 0.1) },
  'vectorium-emitter': {
    pattern: words('random grid circle spiral wave explosion galaxy text image'),
    preset: words(
      'confetti snow stars fireworks fire rain galaxy bubbles smoke sparkles fireflies network',
    ),
    count: wide(10, 200_000),
    size: wide(0.5, 64, 0.1),
    color: 'colors',
    shape: words(
      'square circle triangle star glow streak sparkle flake flame bubble puff orb paper',
    ),
    blend: words('normal add multiply screen'),
    alpha,
    speed: slider(0, 800, 5),
  },
  'vectorium-pointer': {
    mode: words('repel attract scatter grab grow'),
    radius: slider(10, 400),
    strength: slider(0, 4, 0.1),
  },
  'vectorium-force': {
    type: words('noise wind vortex point'),
    strength: slider(-600, 600, 5),
    scale: wide(20, 1000, 5),
  },
  'vectorium-links': {
    distance: slider(10, 250),
    width: slider(0.5, 5, 0.5),
    color: 'colors',
    alpha,
  },
  'vectorium-collisions': { restitution: alpha },
  'vectorium-camera': { zoom: wide(0.25, 8, 0.05), controls: 'flag' },
  'vectorium-quality': { auto: 'flag', level: words('potato low medium high ultra') },
  'vectorium-filter': { disabled: 'flag' },
  'vectorium-group': node,
  'vectorium-sprite': { ...node, tint: 'colors' },
  'vectorium-text': { size: slider(8, 200), color: 'colors', ...node },
};

/** Controls that appear only once the markup has their attribute. */
export const FURTHER_FIELDS: Record<string, Record<string, Field>> = {
  'vectorium-emitter': {
    rate: wide(1, 5000),
    lifetime: slider(0.1, 8, 0.1),
    direction: slider(-180, 180),
    spread: slider(0, 360),
    spin: slider(-720, 720, 5),
    'end-size': slider(0, 64),
    'end-color': 'colors',
    'end-alpha': alpha,
    trigger: words('click pointer visible death life'),
    drag: slider(0, 4, 0.1),
    trail: slider(0, 3, 0.05),
    stretch: slider(0, 0.5, 0.01),
    links: slider(10, 250),
    share: alpha,
    'color-curve': 'colors',
  },
  'vectorium-filter': {
    amount: wide(0.1, 360, 0.1),
    radius: slider(0, 40),
    strength: slider(0, 8, 0.1),
    threshold: alpha,
    hue: slider(-180, 180),
    size: slider(1, 64),
    width: slider(0, 16),
    color: 'colors',
  },
};
