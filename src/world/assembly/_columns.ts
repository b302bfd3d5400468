// AssemblyScript. The address of each column, which `Columns.kernel` supplies by its name in the
// table. Declare a column here when a kernel first needs it.

@external("env", "x") export declare const X: usize;
@external("env", "y") export declare const Y: usize;
@external("env", "vx") export declare const VX: usize;
@external("env", "vy") export declare const VY: usize;
@external("env", "rotation") export declare const ROTATION: usize;
@external("env", "spin") export declare const SPIN: usize;
@external("env", "size") export declare const SIZE: usize;
@external("env", "color") export declare const COLOR: usize;
@external("env", "flags") export declare const FLAGS: usize;
@external("env", "life") export declare const LIFE: usize;
@external("env", "lifetime") export declare const LIFETIME: usize;
@external("env", "birthColor") export declare const BIRTH_COLOR: usize;
@external("env", "birthSize") export declare const BIRTH_SIZE: usize;
@external("env", "trait") export declare const TRAIT: usize;
@external("env", "offsetX") export declare const OFFSET_X: usize;
@external("env", "offsetY") export declare const OFFSET_Y: usize;
@external("env", "flowX") export declare const FLOW_X: usize;
@external("env", "flowY") export declare const FLOW_Y: usize;
