import { join, posix, resolve } from 'node:path'
import type { Node } from 'oxc-parser'
import { withSlashes } from '../../disk/locations'
import { textIn } from '../../disk/reading'
import type { Tracker } from '../../disk/tracker'
import { unwrap } from '../../source/script/names'
import { keyOf, pathIn, programOf, propertiesIn, propertiesOf } from './syntax'

type Reader = Pick<Tracker, 'read'>

const CONFIGS = ['svelte.config.js', 'svelte.config.ts', 'svelte.config.mjs']

const valueAt = (object: Node | undefined, name: string): Node | undefined =>
  propertiesOf(object && unwrap(object)).find((one) => keyOf(one) === name)?.value

function manifestIn(folder: string, reader: Reader): string {
  return textIn(reader.read(join(folder, 'package.json'))) ?? ''
}

/** The `kit` object of a Svelte config. The config is parsed and never run, as its imports may not be installed. */
function kitIn(folder: string, reader: Reader): Node | undefined {
  const programs = CONFIGS.flatMap((name) => programOf(join(folder, name), reader) ?? [])
  return programs.flatMap(propertiesIn).find((one) => keyOf(one) === 'kit')?.value
}

function libOf(kit: Node | undefined): string {
  const files = valueAt(kit, 'files')
  return pathIn(valueAt(files, 'lib')) ?? posix.join(pathIn(valueAt(files, 'src')) ?? 'src', 'lib')
}

/**
 * `$lib` and the aliases of `kit.alias`, as absolute `paths` of a tsconfig. SvelteKit writes them into `.svelte-kit`,
 * which a fresh clone does not have. Empty for a package that does not use SvelteKit.
 */
export function kitPaths(folder: string, reader: Reader): Record<string, string[]> {
  if (!/"@sveltejs\/(?:kit|package)"\s*:/.test(manifestIn(folder, reader))) return {}
  const kit = kitIn(folder, reader)
  const aliases = new Map([['$lib', libOf(kit)]])
  const written = valueAt(kit, 'alias')
  for (const property of propertiesOf(written && unwrap(written))) {
    const [name, path] = [keyOf(property), pathIn(property.value)]
    if (name && path) aliases.set(name, path)
  }
  const paths: Record<string, string[]> = {}
  for (const [name, path] of aliases) {
    const target = withSlashes(resolve(folder, path.replace(/\/\*$/, '')))
    if (name.endsWith('/*')) paths[name] = [`${target}/*`]
    else {
      paths[name] = [target]
      paths[`${name}/*`] ??= [`${target}/*`]
    }
  }
  return paths
}

/** The folder that svelte-package reads and the one that it writes, if it builds this package. */
export function sveltePackaging(folder: string, reader: Reader): { input: string; output: string } | undefined {
  const manifest = manifestIn(folder, reader)
  if (!/"@sveltejs\/package"\s*:|\bsvelte-package\b/.test(manifest)) return undefined
  const flag = (name: string): string | undefined =>
    new RegExp(`\\bsvelte-package\\b[^"&|;]* (?:-${name[0]}|--${name})[ =]([\\w./-]+)`).exec(manifest)?.[1]
  return { input: flag('input') ?? libOf(kitIn(folder, reader)), output: posix.join(flag('output') ?? 'dist', '/') }
}
