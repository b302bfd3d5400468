// Shared by the kernels of the built-in forces and their plain twins, so it must stay valid
// AssemblyScript.

/** Places in `Columns.params` that every such force has. Its own follow from `Own` on. */
export enum FieldParam {
  X,
  Y,
  /** One over the square of the radius; 0 for a force that reaches everywhere. */
  Narrowness,
  Own,
}

/** Pixels that a step carries a sprite. */
export enum WindParam {
  StepX = FieldParam.Own,
  StepY,
}

export enum VortexParam {
  /** Half the radians that a step turns the middle by. */
  HalfAngle = FieldParam.Own,
}

export enum PointParam {
  /** The speed that a step adds. */
  Kick = FieldParam.Own,
}

/** Within about this many pixels a point's pull eases off, so that it has no sharp tip. */
export const POINT_CORE = 16;

export enum NoiseParam {
  WaveCount = FieldParam.Own,
  FirstWave,
}

/** The places of one wave's parameters, from its first. */
export enum WaveParam {
  /** Cycles a pixel, each way. */
  CyclesX,
  CyclesY,
  /** Pixels that a step carries a sprite at a crest. */
  StepX,
  StepY,
  Length,
}

/** The parameters of the kernels that go before and after the forces. */
export enum GuardParam {
  StepsPerSecond,
  /** Infinite if the sprites have no edges. */
  Width,
  Height,
  /** 0, or minus infinity if they have none. */
  Origin,
}
