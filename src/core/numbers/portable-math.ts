// Math.log and Math.exp may differ in the last bit between engines. These use only + - * /, which may not.

const bits = new DataView(new ArrayBuffer(8));

/** For a positive, normal double. */
export function log(x: number): number {
  bits.setFloat64(0, x);
  const high = bits.getUint32(0);
  let exponent = (high >>> 20) - 1023;
  bits.setUint32(0, (high & 0xfffff) | 0x3ff00000);
  let mantissa = bits.getFloat64(0);
  if (mantissa > Math.SQRT2) {
    mantissa /= 2;
    exponent++;
  }
  const t = (mantissa - 1) / (mantissa + 1);
  const s = t * t;
  const tail = 1 / 11 + s * (1 / 13 + s * (1 / 15 + s * (1 / 17 + s * (1 / 19))));
  return exponent * Math.LN2 + 2 * t * (1 + s * (1 / 3 + s * (1 / 5 + s * (1 / 7 + s * (1 / 9 + s * tail)))));
}

export function exp(x: number): number {
  if (x > 709) return Infinity;
  if (x < -708) return 0;
  const exponent = Math.round(x / Math.LN2);
  const t = x - exponent * Math.LN2;
  const tail = 1 / 5040 + t * (1 / 40320 + t * (1 / 362880 + t * (1 / 3628800 + t * (1 / 39916800 + t / 479001600))));
  const series = 1 + t * (1 + t * (1 / 2 + t * (1 / 6 + t * (1 / 24 + t * (1 / 120 + t * (1 / 720 + t * tail))))));
  bits.setUint32(0, (exponent + 1023) << 20);
  bits.setUint32(4, 0);
  return series * bits.getFloat64(0);
}
