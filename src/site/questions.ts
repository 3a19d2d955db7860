import { isDeepStrictEqual } from 'node:util'
import type { Graph, Origin } from '../surface/graph/graph'
import type { ImageFile, ImageReader } from './images'

/** What linking a page may ask about, besides the other pages. */
export interface World {
  graph: Graph
  readImage: ImageReader
}

type GraphQuestion = 'originOf' | 'originOfExport'

/** Everything that one page asked while it was linked. The page is rendered again only when an answer may differ. */
export interface Questions extends Pick<Graph, GraphQuestion> {
  readImage: ImageReader
  /** The keys of the catalog that it looked up. */
  asked: Set<string>
  /** The images that it tried to read, by path. */
  images: ReadonlyMap<string, ImageFile>
  /** `dirty` holds the keys of the catalog that have changed. */
  areOutdated(dirty: ReadonlySet<string>, now: World): boolean
}

export function createQuestions(world: World): Questions {
  const asked = new Set<string>()
  const images = new Map<string, ImageFile>()
  const answers = new Map<string, { kind: GraphQuestion; path: string; name: string; origin: Origin | undefined }>()
  let current = world

  const ask = (kind: GraphQuestion) => (path: string, name: string) => {
    const key = `${kind}\0${path}\0${name}`
    const answer = answers.get(key) ?? { kind, path, name, origin: current.graph[kind](path, name) }
    answers.set(key, answer)
    return answer.origin
  }

  return {
    asked,
    images,
    originOf: ask('originOf'),
    originOfExport: ask('originOfExport'),
    readImage(path) {
      const file = current.readImage(path)
      images.set(path, file)
      return file
    },
    areOutdated(dirty, now) {
      // Holding on to an earlier graph would keep one in memory for each build of a long watch.
      current = now
      const [few, many] = asked.size < dirty.size ? [asked, dirty] : [dirty, asked]
      return (
        [...few].some((key) => many.has(key)) ||
        [...images].some(([path, file]) => now.readImage(path) !== file) ||
        [...answers.values()].some(
          ({ kind, path, name, origin }) => !isDeepStrictEqual(now.graph[kind](path, name), origin),
        )
      )
    },
  }
}
