// Shared by assembly/batch.ts and its plain twin, so it must stay valid AssemblyScript.

/** Odd numbers that scatter the bits of what they multiply. */
export const ID_MIXER = 0x2c1b3c6d;
export const SEED_MIXER = 0x297a2d39;
export const STREAM_MIXER = -0x61c88647;
export const FIRST_MIXER = 0x21f0aaad;
export const SECOND_MIXER = 0x735a2d97;
/** A random number has this many possible values: as many as a 32-bit float tells apart. */
export const RANDOM_STEPS = 0x1000000;

export const QUARTERS_PER_RADIAN = 0.6366197723675814;
/** The sine of up to half a quarter turn, as a series in the odd powers of the quarter turns. */
export const SINE_1 = 1.5707963267948966;
export const SINE_3 = -0.6459640975062462;
export const SINE_5 = 0.07969262624616703;
export const SINE_7 = -0.004681754135318687;

export const MANTISSA_BITS = 23;
/** The bits of the square root of a half. A mantissa is taken from there up to twice that. */
export const LEAST_MANTISSA = 0x3f3504f3;
export const LOG_OF_TWO = 0.6931471805599453;
/** The logarithm of m, as a series in the odd powers of (m - 1) / (m + 1). */
export const LOG_1 = 2.0;
export const LOG_3 = 2.0 / 3.0;
export const LOG_5 = 2.0 / 5.0;
export const LOG_7 = 2.0 / 7.0;
