import { isDeepStrictEqual } from 'node:util'
import { firstFew } from '../base/first-few'
import type { Extraction } from '../surface/extraction'
import { frontierOf, type Leads } from '../surface/graph/frontier'
import { reach } from '../surface/graph/reach'
import { excerptOf, namesApart, wordsIn } from './extraction/excerpt'
import type { ReadRequest } from './request'
import type { Sources } from './sources'

/** Where a listed file's specifiers lead. The file is not parsed. `matters` says which other files could add to a site. */
async function leadsOf(
  { selected, resolving, files }: Sources,
  path: string,
  matters: (path: string) => boolean,
): Promise<Leads> {
  const inside: string[] = []
  for (const { specifier, isDoubtful } of (await files.open(path)).mentions()) {
    const bundled = resolving.bundledFile(specifier, path)
    // A bundler's plugins must not be asked about a text that is no import.
    if (isDoubtful && !bundled) return 'anywhere'
    const found = bundled ? undefined : await resolving.resolve(specifier, path)
    for (const target of found?.kind === 'file' ? [found.path, found.types] : [bundled]) {
      if (target === undefined) continue
      if (selected.listed.has(target)) inside.push(target)
      else if (matters(target)) return 'anywhere'
    }
  }
  return inside
}

const MOST_NAMED = 5

function noteOnWithheld(paths: string[]): string[] {
  const named = firstFew(paths.toSorted(), MOST_NAMED)
  return paths.length > 0
    ? [
        `Comments and values that may be of server code are left out of ${named}. To publish a whole file, name it in sources.`,
      ]
    : []
}

/** Extracts the files that get a page of their own: the listed ones, and those that their imports add. */
export async function extractByFile(
  sources: Sources,
  request: ReadRequest,
): Promise<{ extractions: Map<string, Extraction>; notes: string[] }> {
  const { selected, resolving, files, texts, graph, isScript } = sources
  const { listed, entries, selector } = selected
  const { placeOf } = resolving
  const pageOf = async (path: string): Promise<Extraction> => (await files.open(path)).page()
  const excerptFrom = async (path: string, names: ReadonlySet<string>): Promise<Extraction> =>
    excerptOf(await pageOf(path), await (await files.open(path)).record(), names)
  const mayJoin = (path: string): boolean =>
    !entries && selector.accepts(placeOf(path)) && request.mayJoin(placeOf(path))

  const leads = new Map<string, Leads>()
  for (const [index, path] of [...listed].entries()) {
    const { document } = await pageOf(path)
    // A page needs the graph for its links, so its file is parsed in any case, and best while the parser has its tree.
    if (document) await (await files.open(path)).record()
    const matters = (target: string): boolean => isScript(target) || mayJoin(target)
    leads.set(path, document ? 'anywhere' : await leadsOf(sources, path, matters))
    request.onProgress?.('Reading', index + 1, listed.size)
  }
  const parts = new Map<string, ReadonlySet<string>>()
  const doubted = new Set(texts.keys())
  for (const [id, names] of request.bundle?.parts ?? []) {
    const path = selector.ofModule(id)?.path
    if (path === undefined || listed.has(path) || !mayJoin(path)) continue
    doubted.add(path)
    if (names.size > 0) parts.set(path, namesApart(await (await files.open(path)).record(), names))
  }
  const reached = await reach(graph, {
    parts: request.bundle?.parts && parts,
    onRefused: (path) => doubted.add(path),
    listed,
    frontier: await frontierOf(graph, leads),
    bundled: new Set([...listed].filter((path) => placeOf(path).id !== undefined && !request.bundle?.isUnbundled)),
    mayJoin,
    wordsShown: async (path, names) => wordsIn(await excerptFrom(path, names)),
  })
  const extractions = new Map<string, Extraction>()
  for (const path of [...listed, ...reached.keys()]) {
    const names = reached.get(path)
    extractions.set(path, await (names instanceof Set ? excerptFrom(path, names) : pageOf(path)))
  }
  const withheld: string[] = []
  for (const path of doubted) {
    const { document, code } = await (await (texts.has(path) ? files.openAgain(path) : files.open(path))).page()
    const shown = extractions.get(path)
    const hasLostSource = shown?.document && shown.code !== code
    if (hasLostSource || !isDeepStrictEqual(document?.blocks, shown?.document?.blocks)) withheld.push(path)
  }
  return { extractions, notes: noteOnWithheld(withheld) }
}
