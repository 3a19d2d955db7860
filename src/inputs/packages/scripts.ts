// The names of scripts and of their declarations, as TypeScript relates them.
import { statOf } from '../../disk/reading'

export const SCRIPT = /(?:\.d)?\.(?:[cm]?[jt]s|[jt]sx|vue|svelte)$/
export const DECLARATIONS = /\.d\.[cm]?ts$/
export const TYPED = /\.[cm]?tsx?$/
export const TEST = /\.(?:test|spec|test-d|stories|bench)\.|(?:^|\/)__\w+__\//

/** In the order in which TypeScript prefers them. */
const ENDINGS = '.ts .tsx .mts .cts .d.ts .d.mts .d.cts .js .jsx .mjs .cjs .vue .svelte'.split(' ')

/** Whether a target of `exports` is code, as opposed to a stylesheet or the package.json. */
export const isCode = (target: string): boolean => SCRIPT.test(target) || !/\.\w+$/.test(target)

export const stemOf = (path: string): string => path.replace(SCRIPT, '')

/** The files that a path without an extension may stand for. */
export const scriptsAt = (stem: string): string[] =>
  [stem, `${stem}/index`].flatMap((one) => ENDINGS.map((ending) => one + ending))

/** The files that TypeScript tries for a target: `a.mts` and `a.d.mts` come before `a.mjs`. */
export function triedFor(target: string): string[] {
  if (!SCRIPT.test(target)) return scriptsAt(target)
  const [, stem, kind] = /^(.*)\.([cm]?)jsx?$/.exec(target) ?? []
  return stem ? [`${stem}.${kind}ts`, `${stem}.tsx`, `${stem}.d.${kind}ts`, target] : [target]
}

export function isFile(file: string): boolean {
  const stats = statOf(file)
  return 'size' in stats && stats.isFile()
}
