import { excerptOf, wordsIn } from '../extraction/excerpt'
import type { Extraction } from '../extraction/extraction'
import { reach } from '../graph/reach'
import { hasSameLinks } from '../graph/record'
import type { ReadRequest } from './request'
import type { Sources } from './sources'

/** Extracts the files that get a page of their own: the listed ones, and those that their imports add. */
export async function extractByFile(
  { selected, resolving: { placeOf }, files, graph, expander }: Sources,
  { bundle, mayJoin, onProgress }: ReadRequest,
): Promise<Map<string, Extraction>> {
  const { listed, entries, selector } = selected
  const pageOf = async (path: string): Promise<Extraction> => (await files.open(path)).page()
  const excerptFrom = async (path: string, names: ReadonlySet<string>): Promise<Extraction> =>
    excerptOf(await pageOf(path), await (await files.open(path)).record(), names)

  for (const [index, path] of [...listed].entries()) {
    await pageOf(path)
    await (await files.open(path)).record()
    onProgress?.('Reading', index + 1, listed.size)
  }
  const reached = await reach(graph, {
    listed,
    bundled: new Set([...listed].filter((path) => placeOf(path).id !== undefined && !bundle?.isUnbundled)),
    mayJoin: (path) => !entries && selector.accepts(placeOf(path)) && mayJoin(placeOf(path)),
    wordsShown: async (path, names) => wordsIn(await excerptFrom(path, names)),
  })
  const extractions = new Map<string, Extraction>()
  for (const path of [...listed, ...reached.keys()]) {
    const names = reached.get(path)
    extractions.set(
      path,
      await expander.expand(path, await (names instanceof Set ? excerptFrom(path, names) : pageOf(path))),
    )
  }
  return extractions
}

/** A file's page as it is now, if no other file had a say in the `shown` one and its imports and exports are the same. */
export async function extractAlone(
  { files }: Sources,
  path: string,
  shown: Extraction,
): Promise<Extraction | undefined> {
  const old = await files.open(path)
  if (shown !== (await old.page())) return undefined
  const now = await files.openAgain(path)
  const page = await now.page()
  return !page.mayHaveComponents && hasSameLinks(await old.record(), await now.record()) ? page : undefined
}
