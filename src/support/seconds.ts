/** Lets six steps of 1/60 s reach 0.1 s despite rounding. */
export const ALLOWANCE = 1e-9;

/** What repeats any faster than this could keep a frame from ending. */
export const SHORTEST_INTERVAL = 0.001;
