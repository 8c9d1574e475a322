/** Memoizes `make` in a map, by key. When the map grows past `limit` entries, its oldest entry is dropped. */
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
