// The part of node:assert/strict that tests in the web extension host can use; the bundler puts it in its place.

export function fail(message = "Failed."): never {
  throw new Error(message);
}

export function ok(value: unknown, message = `Expected a true value, got ${show(value)}.`): asserts value {
  if (!value) fail(message);
}

export function equal(actual: unknown, expected: unknown, message?: string): void {
  if (!Object.is(actual, expected)) fail(message ?? `Expected ${show(expected)}, got ${show(actual)}.`);
}

export function notEqual(actual: unknown, expected: unknown, message?: string): void {
  if (Object.is(actual, expected)) fail(message ?? `Expected anything but ${show(expected)}.`);
}

export function deepEqual(actual: unknown, expected: unknown, message?: string): void {
  if (!isSame(actual, expected)) fail(message ?? `Expected ${show(expected)}, got ${show(actual)}.`);
}

export function match(text: string, pattern: RegExp, message?: string): void {
  if (typeof text !== "string" || !pattern.test(text)) fail(message ?? `Expected ${show(text)} to match ${pattern}.`);
}

export default Object.assign((value: unknown, message?: string) => ok(value, message), {
  fail,
  ok,
  equal,
  notEqual,
  deepEqual,
  match,
});

/** Compares arrays and plain objects by content, and anything else by identity. */
function isSame(left, right): boolean {
  if (Object.is(left, right)) return true;
  if (!left || !right || left.constructor !== right.constructor) return false;
  if (left.constructor !== Object && !Array.isArray(left)) return false;
  const keys = Reflect.ownKeys(left);
  return (
    keys.length === Reflect.ownKeys(right).length && keys.every((key) => key in right && isSame(left[key], right[key]))
  );
}

function show(value: unknown): string {
  try {
    return JSON.stringify(value) ?? String(value);
  } catch {
    return String(value);
  }
}
