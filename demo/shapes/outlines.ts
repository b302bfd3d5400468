import type { Point } from 'vectorium-engine';

/** An outline whose radius is a function of the corner's number and angle. */
function ring(corners: number, radiusAt: (corner: number, angle: number) => number): Point[] {
  return Array.from({ length: corners }, (_, corner) => {
    const angle = (corner / corners) * 2 * Math.PI;
    const radius = radiusAt(corner, angle);
    return { x: radius * Math.sin(angle), y: -radius * Math.cos(angle) };
  });
}

export function regular(sides: number, radius: number): Point[] {
  return ring(sides, () => radius);
}

export function star(radius: number): Point[] {
  return ring(10, (corner) => radius * (corner % 2 ? 0.5 : 1));
}

export function gear(radius: number): Point[] {
  return ring(48, (corner) => radius * (corner & 2 ? 0.84 : 1));
}

export function flower(radius: number): Point[] {
  return ring(180, (_, angle) => radius * (0.9 + 0.1 * Math.cos(angle * 6)));
}

export function tile(radius: number): Point[] {
  return ring(160, (_, angle) => radius / (Math.cos(angle) ** 6 + Math.sin(angle) ** 6) ** (1 / 6));
}
