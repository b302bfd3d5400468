// Shared by spiral.ts and assembly/spiral.ts, so it must stay valid AssemblyScript.

/** Each arm is threads that fan out, but for the first, which makes the core. */
export const THREADS = 16;
export const BRIGHT_SHARE = 0.01;
