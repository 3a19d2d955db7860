import { withoutExtension } from '../../base/paths'
import { isRecord } from '../../base/plain-data'
import type { Format } from '../../options'
import { HEADER } from '../../render/json'
import { ASSET_FOLDER, type ListedEntry, type ListedPage } from '../../render/site-frame'
import type { ExportPlace, ListedVersion, VersionPlaces } from '../../theme/data'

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

/** The fields of a JSON file of ours. One that is damaged or of an unknown version has none. */
function fieldsIn(text: string): Record<string, unknown> {
  try {
    const read: unknown = JSON.parse(text)
    return isRecord(read) && read.generator === HEADER.generator && read.version === HEADER.version ? read : {}
  } catch {
    return {}
  }
}

/** Gives nothing for a record that is damaged or of an unknown version. */
export function readRecord(text: string): VersionRecord | undefined {
  const { release, index, formats, pages, exports } = fieldsIn(text)
  const isWhole = Array.isArray(exports) && [[release, index], formats, pages, ...exports].every(isTexts)
  return isWhole ? ({ release, index, formats, pages, exports } as VersionRecord) : undefined
}

/** The file at the root of a docs folder that lists its versions. */
export const VERSION_LIST = 'versions.json'

type Row = Omit<ListedVersion, 'status'>

/** The rows of `versions.json` that are whole. */
export function readList(text: string): Row[] {
  const rows = [fieldsIn(text).versions].flat()
  return rows.filter((row): row is Row => isRecord(row) && isTexts([row.folder, row.release, row.index]))
}

const EXTENSIONS: [Format, string][] = [
  ['html', 'html'],
  ['markdown', 'md'],
  ['json', 'json'],
]

/**
 * Stands in for a damaged record, from the version's row in the list and the paths of its files. It lacks only the places
 * of the exports. Gives nothing if the version's front page is gone.
 */
export function standInRecord({ release, index }: Row, paths: string[]): VersionRecord | undefined {
  const formats = EXTENSIONS.filter(([, end]) => paths.includes(`${index}.${end}`)).map(([format]) => format)
  const pages = paths
    .filter((path) => path.endsWith('.html') && !path.startsWith(`${ASSET_FOLDER}/`))
    .map(withoutExtension)
    .filter((page) => page !== index)
  return formats.length > 0 ? { release, index, formats, pages, exports: [] } : undefined
}
