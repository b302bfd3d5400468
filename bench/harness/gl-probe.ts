// Watches every engine from outside, at the WebGL calls, so that none reports on itself.

type Call = (...args: unknown[]) => unknown;

const DRAW_CALLS = [
  'clear',
  'drawArrays',
  'drawElements',
  'drawArraysInstanced',
  'drawElementsInstanced',
];
const RGBA = 0x1908;

/** Replaces methods of both GL versions while `work` runs. */
function patched<T>(names: string[], wrap: (call: Call, name: string) => Call, work: () => T): T {
  const undo: (() => void)[] = [];
  for (const type of [globalThis.WebGL2RenderingContext, globalThis.WebGLRenderingContext]) {
    const methods = (type?.prototype ?? {}) as unknown as Record<string, Call>;
    for (const name of names.filter((name) => name in methods)) {
      const original = methods[name];
      methods[name] = wrap(original, name);
      undo.push(() => (methods[name] = original));
    }
  }
  try {
    return work();
  } finally {
    for (const restore of undo) restore();
  }
}

let drawing = true;

// WebGL1 draws instances through an extension, whose methods an engine may bind once and keep.
if (globalThis.WebGLRenderingContext) {
  const methods = WebGLRenderingContext.prototype as unknown as Record<string, Call>;
  const { getExtension } = methods;
  methods.getExtension = function (this: unknown, name) {
    const extension = getExtension.call(this, name) as Record<string, Call> | null;
    if (!extension || name !== 'ANGLE_instanced_arrays') return extension;
    for (const draw of ['drawArraysInstancedANGLE', 'drawElementsInstancedANGLE']) {
      const original = extension[draw].bind(extension);
      extension[draw] = (...args) => drawing && original(...args);
    }
    return extension;
  };
}

/** Runs `work` with draws and clears made no-ops, so that an emulated GPU does not take its cores. */
export function withoutDrawing<T>(work: () => T): T {
  const before = drawing;
  drawing = false;
  try {
    return patched(DRAW_CALLS, () => () => {}, work);
  } finally {
    drawing = before;
  }
}

function bytesSent(name: string, args: unknown[]): number {
  const at = args.findIndex((arg) => typeof arg === 'object' && arg !== null);
  if (at < 0) return 0;
  const data = args[at] as { byteLength?: number; BYTES_PER_ELEMENT?: number } & ImageData;
  if (data.byteLength === undefined) return data.width * data.height * 4;
  const unit = data.BYTES_PER_ELEMENT ?? 1;
  const numbers = args as number[];
  if (name.startsWith('buffer')) {
    const [offset = 0, length = 0] = numbers.slice(3);
    return length * unit || data.byteLength - offset * unit;
  }
  const [width, height] = numbers.slice(name === 'texImage2D' ? 3 : 4);
  return width * height * unit * (numbers[6] === RGBA ? 4 : 1);
}

/** The bytes that `work` sends to GL buffers and textures. */
export function countUploads(work: () => void): number {
  let bytes = 0;
  patched(
    ['bufferData', 'bufferSubData', 'texImage2D', 'texSubImage2D'],
    (call, name) =>
      function (this: unknown, ...args) {
        bytes += bytesSent(name, args);
        return call.apply(this, args);
      },
    work,
  );
  return bytes;
}
