/**
 * Runs a dynamic import. If it fails, the error names the part, and the next call tries again.
 * Every `import()` of the project goes through here.
 */
export async function loadChunk<Module>(
  name: string,
  load: () => Promise<Module>,
): Promise<Module> {
  try {
    return await load();
  } catch (cause) {
    const reason = cause instanceof Error ? cause.message : String(cause);
    throw new Error(`Vectorium could not load its "${name}" part: ${reason}`, { cause });
  }
}
