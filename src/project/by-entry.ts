import { realPath, relativePath } from '../disk/locations'
import type { Tracker } from '../disk/tracker'
import { findEntries } from '../inputs/packages/find'
import type { Located } from '../inputs/selection/module-ids'
import type { Selected, Selector } from '../inputs/selection/selection'
import type { Settings } from '../options'
import { findTypeScript } from '../surface/compiler/load'
import type { ReadRequest } from './request'

/** Selects the files of a site by entry. The bundler's modules are among them, but only so that imports find them. */
export function selectByEntry(
  { bundle, outputTest }: ReadRequest,
  { settings, root, selector, tracker }: { settings: Settings; root: string; selector: Selector; tracker: Tracker },
): Selected {
  const isOutput = outputTest()
  const named = selector.select([], undefined, isOutput)
  const lacksCompiler = (folder: string): boolean =>
    settings.types === 'written' || ![root, folder].some((one) => findTypeScript(one, () => {}))
  const found = findEntries(settings.entries, { root, tracker, isOutput, lacksCompiler, inputs: bundle?.inputs ?? [] })
  const modules =
    bundle?.ids
      .toSorted()
      .toReversed()
      .flatMap((id) => selector.ofModule(id) ?? []) ?? []
  // A resolver names a file without the symbolic links on its way.
  const places = [...found.files].map(([name, file]): [string, Located] => {
    const { path = relativePath(root, file) } = selector.locate(realPath(file)) ?? {}
    return [name, { path, file }]
  })
  const others = [...places.map(([, place]) => place), ...modules.filter(({ file }) => !isOutput(file))]
  return {
    ...named,
    files: new Map([...named.files, ...others.map((place) => [place.path, place] as const)]),
    folders: [...named.folders, ...found.folders],
    diagnostics: [...named.diagnostics, ...found.diagnostics],
    notes: found.notes,
    entries: new Map(places.map(([name, { path }]) => [name, path])),
    selector: selector.owning([...found.files.values()]),
  }
}
