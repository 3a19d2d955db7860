/**
 * A copy of an object with some fields added. `{ ...object, field }` says the same, but Node 20 gives each such copy a
 * hidden class of its own, which slows down every function that reads it. Use this for what is made once for each symbol.
 */
export function withFields<T extends object>(object: T, fields: Partial<T>): T {
  return Object.assign({}, object, fields)
}
