import { existsSync } from 'node:fs'
import { resolve, sep } from 'node:path'
import { isDeepStrictEqual } from 'node:util'
import type { PythonModule } from '../source/python-module'
import type { Extraction } from '../surface/extraction'
import type { GraphLoader } from '../surface/graph/load'
import { createPythonProject, type PythonProject } from '../surface/graph/python'
import { publishPython, type ReadModule } from '../surface/python/publish'
import type { Round } from './extraction/reader'

/** Where a Python name leads depends on which modules there are, so all of them are read at once. */
export async function readPythonProject(paths: string[], files: Round, root: string): Promise<PythonProject> {
  const modules = new Map<string, PythonModule>()
  for (const path of paths) {
    const module = await (await files.open(path)).python?.module()
    if (module) modules.set(path, module)
  }
  const packages = new Map<string, boolean>()
  function isPackage(folder: string): boolean {
    const found =
      packages.get(folder) ?? ['py', 'pyi'].some((kind) => existsSync(resolve(root, folder, `__init__.${kind}`)))
    packages.set(folder, found)
    return found
  }
  return createPythonProject(modules, { root: resolve(root).split(sep).slice(1), isPackage })
}

/**
 * The extractions, in which the files of the dialect `python` have the pages that their packages give them. The
 * site tells what changed by identity, so a page that equals the one in `last` is that one.
 */
export async function withPythonPages(
  extractions: Map<string, Extraction>,
  project: PythonProject,
  { files, graph }: { files: Round; graph: GraphLoader },
  last: Map<string, Extraction>,
): Promise<Map<string, Extraction>> {
  const read = new Map<string, ReadModule>()
  for (const path of project.modules.keys()) {
    const parts = await files.open(path)
    const page = extractions.get(path)
    if (page && parts.python?.isOfDialect) read.set(path, { page, whole: await parts.whole() })
  }
  const pages = await publishPython(read, project, graph)
  for (const path of last.keys()) if (!pages.has(path)) last.delete(path)
  for (const [path, page] of pages) if (!isDeepStrictEqual(last.get(path), page)) last.set(path, page)
  return new Map([...extractions, ...last])
}
