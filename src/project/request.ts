import type { StartPoint } from '../disk/search'
import type { Bundle } from '../inputs/selection/bundle'
import type { Located } from '../inputs/selection/module-ids'
import type { OnProgress } from '../model/diagnostic'

/** Which files to read. */
export interface ReadRequest {
  bundle?: Bundle
  /** Where a command searches. */
  start?: StartPoint
  /** Says which files and folders were generated, and so are no sources. It is asked again for each look at the disk. */
  outputTest(): (file: string) => boolean
  /** Whether a file may join because the graph leads to it. */
  mayJoin(place: Located): boolean
  onProgress?: OnProgress
}
