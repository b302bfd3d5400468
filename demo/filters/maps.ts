const SIDE = 128;

/** The URL of an image whose RGBA, from 0 to 1, is a function of x and y, from 0 to 1. */
function paint(colorAt: (x: number, y: number) => number[]): string {
  const image = new ImageData(SIDE, SIDE);
  for (let i = 0; i < SIDE * SIDE; i++) {
    const color = colorAt(((i % SIDE) + 0.5) / SIDE, (Math.floor(i / SIDE) + 0.5) / SIDE);
    image.data.set(
      color.map((value) => value * 255),
      i * 4,
    );
  }
  const canvas = Object.assign(document.createElement('canvas'), { width: SIDE, height: SIDE });
  canvas.getContext('2d')!.putImageData(image, 0, 0);
  return canvas.toDataURL();
}

const wave = (turns: number): number => Math.sin(turns * 2 * Math.PI);

/** Images by the type of filter that uses them. */
export const MAPS: Record<string, string> = {
  // Whole waves each way, so that it repeats without a seam.
  displacement: paint((x, y) => [
    0.5 + 0.35 * wave(2 * y + wave(x) / 8) + 0.15 * wave(x + 3 * y),
    0.5 + 0.35 * wave(x + wave(y) / 6) + 0.15 * wave(2 * x - y),
    0,
    1,
  ]),
  mask: paint((x, y) => [1, 1, 1, 3 - 7 * Math.hypot(x - 0.5, y - 0.5)]),
};
