/** The cause to give wherever pixels are needed and `canReadPixels` is false. */
export const SCRAMBLED =
  "this browser scrambles pixels that are read from a canvas, to resist fingerprinting; allow this site to read canvas data, by the icon in the browser's address bar";

const PROBE_COLOR = [40, 120, 200, 255];
const PROBE_SIDE = 4;
/** Some browsers add noise of a level or two, which does no harm. */
const TOLERANCE = 4;

let faithful: boolean | undefined;

/** Whether `getImageData` gives what was drawn, which under `privacy.resistFingerprinting` it does not. */
export function canReadPixels(): boolean {
  faithful ??= probe();
  return faithful;
}

/** Throws where a picture that is read back would be noise. */
export function checkReadable(): void {
  if (!canReadPixels()) throw new Error(`The picture cannot be read: ${SCRAMBLED}`);
}

function probe(): boolean {
  const canvas = new OffscreenCanvas(PROBE_SIDE, PROBE_SIDE);
  const context = canvas.getContext('2d', { willReadFrequently: true })!;
  context.fillStyle = `rgb(${PROBE_COLOR.slice(0, 3)})`;
  context.fillRect(0, 0, PROBE_SIDE, PROBE_SIDE);
  const { data } = context.getImageData(0, 0, PROBE_SIDE, PROBE_SIDE);
  return data.every((value, i) => Math.abs(value - PROBE_COLOR[i % 4]) <= TOLERANCE);
}
