// Shared by assembly/countdown.ts and its plain twin, so it must stay valid AssemblyScript.

/** Places in `Columns.params`. */
export enum CountdownParam {
  Dt,
}
