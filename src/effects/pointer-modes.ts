export const POINTER_MODES = ['repel', 'attract', 'scatter', 'grab', 'grow'] as const;

/** Something that the pointer does to the sprites near it. */
export type PointerMode = (typeof POINTER_MODES)[number];

/** One mode, or several with spaces or commas between. */
export type PointerModes = PointerMode | `${PointerMode}${' ' | ','}${string}`;

/** The words of a list of modes, not yet checked. */
export function splitModes(modes: string | readonly string[]): string[] {
  return String(modes).match(/[^\s,]+/g) ?? [];
}

export function areOpposed(modes: readonly string[]): boolean {
  return modes.includes('repel') && modes.includes('attract');
}
