/**
 * A seeded generator (Chris Doty-Humphrey's SFC32) in 32-bit integer arithmetic, the same on every platform.
 * The jobs of `generate` come from it, so its sequence must never change.
 */
export class Random {
  private a = 0x9e3779b9 | 0;
  private b: number;
  private c: number;
  private counter = 1;

  /** `seed` is a non-negative safe integer. */
  constructor(seed: number) {
    this.b = seed | 0;
    this.c = Math.floor(seed / 0x1_0000_0000) | 0;
    for (let i = 0; i < 16; i++) this.nextUint32();
  }

  nextUint32(): number {
    const result = (this.a + this.b + this.counter) | 0;
    this.counter = (this.counter + 1) | 0;
    this.a = this.b ^ (this.b >>> 9);
    this.b = (this.c + (this.c << 3)) | 0;
    this.c = (((this.c << 21) | (this.c >>> 11)) + result) | 0;
    return result >>> 0;
  }

  /** Strictly between 0 and 1. */
  fraction(): number {
    return (this.nextUint32() + 0.5) / 0x1_0000_0000;
  }

  /** A whole number from 0 to `count` - 1. */
  below(count: number): number {
    return Math.floor(this.fraction() * count);
  }
}
