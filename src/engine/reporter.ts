const MAX_KINDS = 200;

/** Passes each kind of error on once, so that one thrown every frame does not flood the console. */
export function reportOnce(pass: (error: unknown) => void): (error: unknown) => void {
  const seen = new Set<string>();
  return (error) => {
    // Numbers are left out, as a message may quote a value that changes from frame to frame.
    const kind = `${error}${(error as Error | undefined)?.stack?.split('\n', 2)}`.replace(
      /(?<![\w:])-?\d[\d.e-]*/g,
      '',
    );
    if (seen.has(kind)) return;
    if (seen.size >= MAX_KINDS) seen.clear();
    seen.add(kind);
    pass(error);
  };
}
