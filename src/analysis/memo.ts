/** Computes once for each object. A result is replaced whenever the optimum tightens, but its runs stay the same. */
export function memoized<Key extends object, Rest extends unknown[], Value>(
  compute: (key: Key, ...rest: Rest) => Value,
): (key: Key, ...rest: Rest) => Value {
  const known = new WeakMap<Key, Value>();
  return (key, ...rest) => {
    if (!known.has(key)) known.set(key, compute(key, ...rest));
    return known.get(key) as Value;
  };
}

/** Keeps the latest value for each object, until it is asked for with another variant. */
export function latestOnly<Value>(): (key: object, variant: unknown, compute: () => Value) => Value {
  const known = new WeakMap<object, { variant: string; value: Value }>();
  return (key, asked, compute) => {
    const variant = JSON.stringify(asked);
    let entry = known.get(key);
    if (!entry || entry.variant !== variant) known.set(key, (entry = { variant, value: compute() }));
    return entry.value;
  };
}
