// The memory that collisions are worked out in. The kernel imports this file too, so it must stay
// valid AssemblyScript. Every value has 32 bits.

/** Lies at address 0. The first are whole numbers, and those from `Reach` on are fractions. */
export enum Header {
  BodyCount,
  /** Of the grid, which wraps both ways. Each is a power of two, and at least 4. */
  Columns,
  Rows,
  /** How many pairs the search may find before any body has added its share. */
  SparePairs,
  /** How many pairs there is room for. */
  Room,
  /** Set by the search when it has left some pairs out. */
  Limited,
  /** How many bands the bodies were dealt into. Each has as many cells. */
  BandCount,
  /** The addresses of the dealt bodies, and of where each band of them ends. */
  Dealt,
  BandEnds,
  /** The addresses of what the search writes: the bodies in the order of their cells, and so on. */
  Bodies,
  Contacts,
  CellStarts,
  AtWalls,
  /** The addresses of three columns in that order too, which the kernel reads four at a time. */
  Xs,
  Ys,
  Radii,
  /** Two bodies are a pair within this multiple of the sum of their radii. */
  Reach,
  /** A body up to this radius meets others of its kind only in the next cells. */
  CellRadius,
  /** A pass of the solver measures a contact by these weights of its distance and its speed apart. */
  DistanceWeight,
  SpeedWeight,
  /** For each unit of effort, it adds this distance and this speed. */
  DistanceGain,
  SpeedGain,
  /** The share of its effort that a contact keeps, and how much it adds for each unit that it lacks. */
  Keep,
  Haste,
  /** Set by a pass: the most that it changed an effort. */
  LargestChange,
  Length,
}

/** A colliding sprite. The first four values are one vector, so one sum moves and kicks it. */
export enum Body {
  X,
  Y,
  Vx,
  Vy,
  Radius,
  Cell,
  Slot,
  Role,
  Length,
}

/** Bits of a body's role. With none, it stands firm. */
export const MOVES = 1;
export const WALLED_ACROSS = 2;
export const WALLED_DOWN = 4;
export const AT_WALL = 8;

/** The most bands. More streams of writes would outrun a processor's prefetching. */
export const MOST_BANDS = 16;

/** Two bodies that touch, or nearly do. */
export enum Contact {
  /** The numbers of the bodies. */
  First,
  Second,
  /** The unit vector from the first to the second. */
  NormalX,
  NormalY,
  /** How much of an effort each takes: the lighter, the more. */
  FirstShare,
  SecondShare,
  /** The least that the solver wants to measure, and its effort so far, which is never below zero. */
  Target,
  Effort,
  /** How far apart their centres are when they touch, and how far they were from that when found. */
  Touching,
  Gap,
  State,
  /** Rounds the record up to whole vectors. */
  Spare,
  Length,
}

/** The solver takes contacts from this many places in turn, since neighbours wait for each other. */
export const STREAMS = 4;

/** The limits on work. Each body adds this many pairs and tests to what the search may spend. */
export const PAIRS_EACH = 6;
export const TESTS_EACH = 256;
export const SPARE_TESTS = 4000000;
