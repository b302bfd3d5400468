// What the manifest cannot know: which attributes matter most, and which values are worth a slider.
// An attribute that is in no table still gets a control.

export interface Slider {
  min: number;
  max: number;
  step: number;
  /** Whether equal moves multiply the value, rather than add to it. */
  logarithmic?: boolean;
}

const slider = (min: number, max: number, step = 1): Slider => ({ min, max, step });
const wide = (min: number, max: number, step = 1): Slider => ({
  min,
  max,
  step,
  logarithmic: true,
});

/** The controls that show before the markup has their attributes. An element that is not here shows all. */
export const FIRST_SHOWN: Record<string, string> = {
  'vectorium-canvas': 'background paused stats',
  'vectorium-scene': 'gravity bounds drag',
  'vectorium-emitter': 'pattern preset count size color shape blend alpha speed',
  'vectorium-force': 'type strength scale',
  'vectorium-collisions': 'restitution',
  'vectorium-camera': 'zoom controls',
  'vectorium-quality': 'auto level',
  'vectorium-filter': 'type amount disabled',
  'vectorium-group': 'scale rotation alpha',
  'vectorium-sprite': 'src scale rotation alpha tint',
  'vectorium-text': 'text size color scale rotation alpha',
};

/** The attributes with which an element is added, where it would show nothing without any. */
export const STARTERS: Record<string, string> = {
  'vectorium-filter': 'type="glow"',
  'vectorium-sprite': 'src="art/star.png" x="20%" y="50%"',
  'vectorium-text': 'text="Hello" size="48" x="50%" y="8%" align="center"',
};

const turn = slider(-180, 180);
const seconds = slider(0, 8, 0.1);
const factor = slider(0, 4, 0.1);
const node = { scale: slider(0.1, 4, 0.1), rotation: turn };

export const SLIDERS: Record<string, Record<string, Slider>> = {
  'vectorium-scene': { drag: factor },
  'vectorium-emitter': {
    count: wide(10, 200_000),
    density: wide(10, 100_000),
    rate: wide(1, 5000),
    lifetime: slider(0.1, 8, 0.1),
    morph: seconds,
    delay: seconds,
    duration: seconds,
    size: wide(0.5, 64, 0.1),
    'end-size': slider(0, 64),
    speed: slider(0, 800, 5),
    direction: turn,
    spread: slider(0, 360),
    rotation: turn,
    spin: slider(-720, 720, 5),
    tilt: slider(0, 1, 0.05),
    drag: factor,
    sway: slider(0, 80),
    'sway-rate': factor,
    tumble: factor,
    trail: slider(0, 3, 0.05),
    stretch: slider(0, 0.5, 0.01),
    links: slider(10, 250),
  },
  'vectorium-pointer': { radius: slider(10, 400), strength: slider(0, 8, 0.1) },
  'vectorium-force': { strength: slider(-600, 600, 5), scale: wide(20, 1000, 5), direction: turn },
  'vectorium-links': { distance: slider(10, 250), width: slider(0.5, 5, 0.5) },
  'vectorium-camera': { zoom: wide(0.25, 8, 0.05) },
  'vectorium-filter': {
    amount: wide(0.1, 360, 0.1),
    radius: slider(0, 40),
    strength: slider(0, 8, 0.1),
    threshold: slider(0, 1, 0.05),
    hue: turn,
    saturation: factor,
    brightness: factor,
    contrast: factor,
    size: slider(1, 64),
    width: slider(0, 16),
  },
  'vectorium-group': node,
  'vectorium-sprite': node,
  'vectorium-text': { size: slider(8, 200), ...node },
};
