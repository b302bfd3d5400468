// Shared by assembly/course.ts, its plain twin and the shader's uniforms, which take neighbours
// here as one vector. It must stay valid AssemblyScript.

/** Places in `Columns.params`. */
export enum CourseParam {
  CenterX,
  CenterY,
  /** The kernels turn by three shears: across, down, and across again. */
  ShearAcross,
  ShearDown,
  /** The shader, whose errors do not add up, turns by the angle itself. */
  Cosine,
  Sine,
  Tilt,
  /** A wave's phase at its first sprite, and its height. */
  PhaseBefore,
  PhaseAfter,
  AmplitudeBefore,
  AmplitudeAfter,
  /** 1 / the signed distance from the centre to each edge. */
  PerLeft,
  PerTop,
  PerRight,
  PerBottom,
}
