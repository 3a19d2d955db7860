import { isRecord } from '../base/plain-data'
import type { Format } from '../options'
import { HEADER } from '../render/json'
import type { ListedEntry, ListedPage } from '../render/site-frame'
import type { ExportPlace, VersionPlaces } from '../theme/data'

/** What the site of a version says about itself, so that later builds can list it and lead into it without its sources. */
export interface VersionRecord extends VersionPlaces {
  /** The package's whole version, such as `1.2.3`. */
  release: string
  index: string
  formats: Format[]
}

export function writeRecord(
  site: Pick<VersionRecord, 'release' | 'index' | 'formats'>,
  pages: ListedPage[],
  entries: ListedEntry[],
): Uint8Array {
  const exports = entries.flatMap((entry) =>
    entry.exports.map(({ name, page, id = '' }): ExportPlace => [entry.name, name, page, id]),
  )
  const record: VersionRecord = { ...site, pages: pages.map(({ page }) => page), exports }
  return Buffer.from(`${JSON.stringify({ ...HEADER, ...record })}\n`)
}

const isTexts = (value: unknown): boolean => Array.isArray(value) && value.every((one) => typeof one === 'string')

/** Gives nothing for a record that is damaged or of an unknown version. */
export function readRecord(text: string): VersionRecord | undefined {
  try {
    const read: unknown = JSON.parse(text)
    if (!isRecord(read) || read.generator !== HEADER.generator || read.version !== HEADER.version) return undefined
    const { release, index, formats, pages, exports } = read
    const isWhole = Array.isArray(exports) && [[release, index], formats, pages, ...exports].every(isTexts)
    return isWhole ? ({ release, index, formats, pages, exports } as VersionRecord) : undefined
  } catch {
    return undefined
  }
}
