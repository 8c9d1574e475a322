/** The map's value for a key, which `make` gives the first time. A map that would pass `limit` drops its oldest key. */
export function cached<Key, Value>(
  map: Map<Key, Value>,
  key: Key,
  make: () => NoInfer<Value>,
  limit = Infinity,
): Value {
  if (!map.has(key)) map.set(key, make());
  if (map.size > limit) map.delete(map.keys().next().value!);
  return map.get(key)!;
}
