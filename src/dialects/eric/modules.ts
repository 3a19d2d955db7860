import { withoutExtension } from '../../base/paths'
import type { Import } from '../../model/document'
import type { PythonImport } from '../../source/python'

/** A path does not say where its top package starts, so a module answers to every dotted ending of it. */
export function moduleNames(path: string): string[] {
  const parts = withoutExtension(path).split('/')
  if (parts.at(-1) === '__init__') parts.pop()
  return parts.map((_, from) => parts.slice(from).join('.')).filter((name) => !name.startsWith('.'))
}

/** An import as a path from the file. An absolute one starts at the folder of its first name, or else at the root. */
export function importOf({ module, name, alias }: PythonImport, path: string): Import {
  const folders = path.split('/').slice(0, -1)
  const dots = `${module}x`.search(/[^.]/)
  const parts = module.slice(dots).split('.')
  const up = dots > 0 ? dots - 1 : folders.length - Math.max(0, folders.indexOf(parts[0] ?? ''))
  return { local: alias, imported: name, from: `./${'../'.repeat(up)}${parts.join('/') || '__init__'}.py` }
}
