/**
 * A copy with more fields. On Node 20, `{ ...base, field }` gives every result a hidden class of its own, which slows
 * down all code that meets one, so this is for copies that are made for each page or link.
 */
export function extended<Base extends object, More extends object>(base: Base, more: More): Base & More {
  return Object.assign({}, base, more)
}
