/** Far more than the names that recur in a project, and a bound for a process that watches for days. */
const MOST_NAMES = 5000

const known = new Map<string, string>()

/** One string for all uses of a name that recurs, such as a parameter's. Documents then hold no copies. */
export function intern(name: string): string {
  const found = known.get(name)
  if (found !== undefined) return found
  if (known.size >= MOST_NAMES) known.clear()
  // A longer one may be a slice, which would keep its whole file in memory.
  if (name.length < 13) known.set(name, name)
  return name
}
