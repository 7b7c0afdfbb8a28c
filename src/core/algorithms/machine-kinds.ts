export function areIdentical(speeds: Float64Array): boolean {
  return speeds.every((speed) => speed === speeds[0]);
}
