import type { QualityLevel } from '../quality/levels.js';
import type { WebGLName } from './backend.js';
import { inspectContext } from './webgl/context-pool.js';

/** What follows from the names of the GPU and the browser. */
export interface DeviceClass {
  /** Whether WebGL runs on the CPU. */
  readonly emulated: boolean;
  /** A guess from the GPU's name; `none` when it is absent or emulated. */
  readonly gpuTier: 'none' | 'low' | 'medium' | 'high';
  readonly mobile: boolean;
  /** Safari, or any browser on iOS, as they all share its limits. */
  readonly safari: boolean;
  readonly iOS: boolean;
  /** The level at which adaptive quality starts. */
  readonly initialQuality: QualityLevel;
  /** The highest pixel ratio worth drawing at. */
  readonly maxPixelRatio: number;
  /** The most device pixels that a canvas may have. */
  readonly maxCanvasArea: number;
}

/** What this device and browser can do. */
export interface Features extends DeviceClass {
  /** The newest WebGL version on offer; 0 for none. */
  readonly webgl: 0 | 1 | 2;
  /** The GPU's name; empty without WebGL. */
  readonly renderer: string;
  readonly extensions: readonly string[];
  /** 0 without WebGL. */
  readonly maxTextureSize: number;
  /** Textures that one draw call can sample; 0 without WebGL. */
  readonly maxTextureUnits: number;
  /** The longest side that a canvas may have, in device pixels. */
  readonly maxCanvasSide: number;
  /** Whether WebAssembly has SIMD. WebAssembly is not touched until this is read. */
  readonly simd: boolean;
}

const MAX_CANVAS_SIDE = 16384;
/** iOS limits a canvas's area to that of a square this wide. */
const MAX_IOS_CANVAS_SIDE = 4096;

const EMULATED = /swiftshader|llvmpipe|softpipe|basic render/i;
/** Only GPUs that are known to be old or made for the cheapest devices. */
const WEAK =
  /mali-(4\d\d|t\d{3}|g[35]1)\b|adreno\D*([2-4]\d|5[01]|60)\d\b|powervr (sgx|rogue (gx?6|ge8))|videocore|v3d [34]|\bhd graphics [2-4]\d{3}\b/i;
/** Firefox names one GPU for a whole family, often its oldest: a Mali-G720 is a "Mali-T760". */
const MASKED = /or similar|Firefox\//;
const STRONG = /nvidia|geforce|radeon.*(rx|pro)|apple m\d|\barc\b/i;

function budgetFor(
  gpuTier: DeviceClass['gpuTier'],
  mobile: boolean,
): Pick<DeviceClass, 'initialQuality' | 'maxPixelRatio'> {
  if (gpuTier === 'low') return { initialQuality: mobile ? 'low' : 'medium', maxPixelRatio: 1.5 };
  return { initialQuality: 'high', maxPixelRatio: mobile ? 2 : 3 };
}

/** Classifies a device. `renderer` is empty when there is no WebGL. */
export function classifyDevice(renderer: string, agent: string, touchPoints: number): DeviceClass {
  // An iPad calls itself a Mac, but no Mac has a touch screen.
  const iOS = /iP(hone|ad|od)/.test(agent) || (/Macintosh/.test(agent) && touchPoints > 1);
  const mobile = iOS || /Android|Mobi/.test(agent);
  const emulated = EMULATED.test(renderer);
  let gpuTier: DeviceClass['gpuTier'] = !mobile && STRONG.test(renderer) ? 'high' : 'medium';
  if (WEAK.test(renderer) && !MASKED.test(renderer + agent)) gpuTier = 'low';
  if (emulated || !renderer) gpuTier = 'none';
  return {
    emulated,
    gpuTier,
    mobile,
    safari: iOS || /^(?!.*(Chrom|Android)).*Safari/.test(agent),
    iOS,
    ...budgetFor(gpuTier, mobile),
    maxCanvasArea: (iOS ? MAX_IOS_CANVAS_SIDE : MAX_CANVAS_SIDE) ** 2,
  };
}

function nameOfGPU(gl: WebGL2RenderingContext): string {
  const name = (gl.getParameter(gl.RENDERER) as string | null) ?? '';
  // Firefox gives the real name at once, and warns when the extension is asked for.
  if (!name.startsWith('WebKit')) return name;
  const info = gl.getExtension('WEBGL_debug_renderer_info');
  return (info && (gl.getParameter(info.UNMASKED_RENDERER_WEBGL) as string | null)) ?? name;
}

type GLFacts = Pick<
  Features,
  'webgl' | 'renderer' | 'extensions' | 'maxTextureSize' | 'maxTextureUnits'
>;

const NO_WEBGL: GLFacts = {
  webgl: 0,
  renderer: '',
  extensions: [],
  maxTextureSize: 0,
  maxTextureUnits: 0,
};

function askWebGL(webgl: 1 | 2, canvas?: HTMLCanvasElement): GLFacts | undefined {
  const ask = (gl: WebGL2RenderingContext): GLFacts => ({
    webgl,
    renderer: nameOfGPU(gl),
    extensions: gl.getSupportedExtensions() ?? [],
    maxTextureSize: gl.getParameter(gl.MAX_TEXTURE_SIZE) as number,
    maxTextureUnits: gl.getParameter(gl.MAX_TEXTURE_IMAGE_UNITS) as number,
  });
  return inspectContext(`webgl${webgl}`, ask, canvas);
}

function probe(canvas?: HTMLCanvasElement): Features {
  const facts = (canvas && askWebGL(2, canvas)) ?? askWebGL(2) ?? askWebGL(1) ?? NO_WEBGL;
  const { userAgent = '', maxTouchPoints = 0 } = globalThis.navigator ?? {};
  const features: Features = {
    ...classifyDevice(facts.renderer, userAgent, maxTouchPoints),
    ...facts,
    maxCanvasSide: Math.min(facts.maxTextureSize || Infinity, MAX_CANVAS_SIDE),
    get simd(): boolean {
      // A module that declares one function type, returning a v128.
      const bytes = Uint8Array.of(0, 97, 115, 109, 1, 0, 0, 0, 1, 5, 1, 96, 0, 1, 123);
      return globalThis.WebAssembly?.validate(bytes) ?? false;
    },
  };
  return Object.freeze(features);
}

let detected: Features | undefined;

/** What this device and browser can do. It looks once; in Node it reports no WebGL. */
export function detectFeatures(): Features {
  return (detected ??= probe());
}

/** Has `detectFeatures` look at a canvas that is sure to get WebGL2, which saves making a context. */
export function detectFeaturesOn(canvas: HTMLCanvasElement): void {
  if (globalThis.document) detected ??= probe(canvas);
}

/** Whether a context can be had now. After a GPU has crashed, a browser may only emulate one. */
export function offersSameWebGL(name: WebGLName): boolean {
  const renderer = inspectContext(name, nameOfGPU);
  return renderer !== undefined && (detectFeatures().emulated || !EMULATED.test(renderer));
}
