import { withoutExtension } from '../../base/paths'
import type { TextLine } from '../block-tags'

/** The names in a module's `__all__`, if it has one. With `any`, another module may publish any of its names. */
export type Exports = { names: ReadonlySet<string>; isComplete: boolean } | 'any' | undefined

export const isSpecial = (name: string): boolean => /^__.+__$/.test(name)

export const isPrivate = (name: string): boolean => name.startsWith('_') && !isSpecial(name)

/** A module such as `_impl.py` is private, unless its `__all__` says what its package passes on. */
export function isPublicModule(path: string, exports: Exports): boolean {
  return exports !== undefined || !isPrivate(withoutExtension(path).split('/').at(-1) ?? '')
}

/** Sphinx's `:meta private:` and `:meta public:` go first, then `__all__`, then the underscore. */
export function isPublic(name: string, text: TextLine[], exports: Exports): boolean {
  const meta = text.find((line) => /^:meta (?:private|public):/.test(line.text))
  if (meta) return meta.text.startsWith(':meta public')
  return exports === 'any' || exports?.names.has(name) || (!exports?.isComplete && !isPrivate(name))
}
