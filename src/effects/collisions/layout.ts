// The memory that collisions are worked out in. The kernel imports this file too, so it must stay
// valid AssemblyScript. Every value has 32 bits.

/** Lies at address 0. The first are whole numbers, and those from `Width` on are fractions. */
export enum Header {
  SlotCount,
  /** How many sprites take part, and how many of those touch something and are bodies. */
  MemberCount,
  BodyCount,
  /** Of the grid, which wraps both ways. Each is a power of two, and at least 4. */
  Columns,
  Rows,
  /** How many pairs the search may find before any body has added its share. */
  SparePairs,
  /** How many pairs there is room for. */
  Room,
  /** Set by the search: whether it left some pairs out, and how many members are near an edge. */
  Limited,
  AtWallCount,
  /** Addresses, from here on. The search reads these four columns, which go by slot. */
  SlotXs,
  SlotYs,
  SlotSizes,
  SlotRoles,
  /** It sorts the members by cell, and writes these, which go by their rank in that order. */
  Xs,
  Ys,
  Radii,
  Tags,
  AtWalls,
  CellStarts,
  /** Room that the kernel sorts in. */
  Dealt,
  Band,
  BandEnds,
  Bodies,
  Contacts,
  /** The size of the world, and of the cells. */
  Width,
  Height,
  CellsPerPixel,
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

/** A member that touches something. The first four values are one vector, so one sum moves and kicks it. */
export enum Body {
  X,
  Y,
  Vx,
  Vy,
  Radius,
  Slot,
  Role,
  /** Rounds the record up to whole vectors. */
  Spare,
  Length,
}

/** Bits of a sprite's role. With only the first, it stands firm. */
export const TAKES_PART = 1;
export const MOVES = 2;
export const WALLED_ACROSS = 4;
export const WALLED_DOWN = 8;
/** It stands firm, but a script is moving it, so it strikes with its velocity. */
export const PADDLE = 16;
/** A tag is a slot shifted by this, and its role. */
export const ROLE_BITS = 5;

/** A sprite takes part only if its size and its place add up to less, as 32 bits could not place it. */
export const FARTHEST = 1000000000;
/** A member within this many radii of an edge is listed for a closer look. */
export const NEAR_WALL = 2;
/** The most bands that the kernel sorts in. More streams of writes would outrun prefetching. */
export const MOST_BANDS = 16;

/** Two bodies that touch, or nearly do. */
export enum Contact {
  /** The numbers of the bodies; as the search leaves them, their ranks. */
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
