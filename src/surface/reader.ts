import type { Ask } from './compiler/oracle'
import type { Extraction } from './extraction'
import type { GraphLoader } from './graph/load'

/** Who is asked about a project's declarations. Paths are from the root. Await one call before the next. */
export interface ApiReader {
  graph: GraphLoader
  ask: Ask
  /** Whether no `!` pattern of `entries` leaves out the entry of this name. */
  wantsEntry(name: string): boolean
  /** The whole of one of the project's files. Gives nothing for one that `include` or `exclude` leaves out. */
  extractionOf(path: string): Promise<Extraction | undefined>
  /** The whole of a dependency's file, for what the project passes on from it. */
  foreignExtractionOf(path: string): Promise<Extraction>
}
