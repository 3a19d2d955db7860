import { parse, resolve } from 'node:path'
import type { Bundle } from '../../inputs/selection/bundle'

/** Entry points as the bundlers' configs write them: a file, a list of files, or files by the names of their outputs. */
type Inputs = string | (string | { in: string; out: string })[] | Record<string, string | undefined>

/** A file without a name gives its own to its output. Paths are from `base`. */
export function inputsOf(inputs: Inputs | undefined, base: string): NonNullable<Bundle['inputs']> {
  const list = typeof inputs === 'string' ? [inputs] : (inputs ?? [])
  const named = Array.isArray(list)
    ? list.map((one) => (typeof one === 'string' ? [parse(one).name, one] : [one.out, one.in]))
    : Object.entries(list)
  return named.flatMap(([name, file]) => (name && file ? [[name, resolve(base, file)]] : []))
}
