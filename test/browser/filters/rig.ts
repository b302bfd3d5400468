import { Frame, Scene, Texture, Vectorium, type Filter, type Renderer } from 'vectorium-engine';
import { afterTest, makeCanvas } from '../render/harness.js';

export const BACKENDS = ['webgl2', 'webgl1', 'software'] as const;
export const SIDE = 64;

type Options = NonNullable<ConstructorParameters<typeof Vectorium>[0]>;

export interface Rig {
  engine: Vectorium;
  scene: Scene;
  renderer: Renderer;
  errors: Error[];
  /** Puts these filters on the scene, and draws it. */
  shoot(...filters: Filter[]): Promise<ImageData>;
}

/** An engine that is not running, over black, with a scene that draws by `paint`. */
export async function rig(
  backend: Options['backend'],
  paint: (renderer: Renderer) => void = () => {},
  options: Options = {},
): Promise<Rig> {
  const engine = new Vectorium({
    canvas: makeCanvas(SIDE),
    backend,
    background: 'black',
    enableAdaptiveQuality: false,
    ...options,
  });
  afterTest(() => engine.destroy());
  const scene = new Scene();
  const errors: Error[] = [];
  scene.render = paint;
  engine.on('error', (error) => errors.push(error as Error));
  engine.registerScene('scene', scene);
  await engine.loadScene('scene');
  await engine.renderer!.ready;
  return {
    engine,
    scene,
    renderer: engine.renderer!,
    errors,
    shoot(...filters) {
      scene.filters = filters;
      return engine.snapshot();
    },
  };
}

/** Draws a square from (24, 24) to (40, 40). */
export function square(color = 'white', alpha = 1): (renderer: Renderer) => void {
  return (renderer) => renderer.drawRect(24, 24, 16, 16, color, alpha);
}

/** An image of upright stripes of equal width. */
export function stripes(...colors: string[]): Frame {
  const canvas = makeCanvas(SIDE);
  const context = canvas.getContext('2d')!;
  colors.forEach((color, i) => {
    context.fillStyle = color;
    context.fillRect((i * SIDE) / colors.length, 0, SIDE / colors.length, SIDE);
  });
  return new Frame(new Texture(canvas));
}

/** Sets the device pixel ratio that the engine reads, until the test ends. */
export function setPixelRatio(value: number): void {
  const original = Object.getOwnPropertyDescriptor(window, 'devicePixelRatio')!;
  Object.defineProperty(window, 'devicePixelRatio', { configurable: true, value });
  afterTest(() => Object.defineProperty(window, 'devicePixelRatio', original));
}

/** The total, the centre and the standard deviations of the red channel, in CSS pixels. */
export function moments(
  { data, width }: ImageData,
  side = SIDE,
): Record<'light' | 'x' | 'y' | 'sigmaX' | 'sigmaY', number> {
  const unit = side / width;
  const mean = (of: (x: number, y: number) => number): number => {
    let sum = 0;
    for (let i = 0; i < data.length / 4; i++) {
      sum += data[i * 4] * of(((i % width) + 0.5) * unit, (Math.floor(i / width) + 0.5) * unit);
    }
    return (sum * unit * unit) / 255;
  };
  const light = mean(() => 1);
  const x = mean((across) => across) / light;
  const y = mean((_, down) => down) / light;
  const sigmaX = Math.sqrt(mean((across) => (across - x) ** 2) / light);
  const sigmaY = Math.sqrt(mean((_, down) => (down - y) ** 2) / light);
  return { light, x, y, sigmaX, sigmaY };
}

export const IDENTITY_SHADER = `
  uniform sampler2D image;
  varying vec2 uv;
  void main() { gl_FragColor = texture2D(image, uv); }`;
