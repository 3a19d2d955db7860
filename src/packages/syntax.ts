import type { Program } from 'oxc-parser'
import type { Tracker } from '../disk/tracker'
import { decode } from '../source/decode'
import { oxcParser } from '../source/oxc'

/** The syntax tree of a script, if there is such a file. The parser loads only then. */
export function programOf(file: string, tracker: Tracker): Program | undefined {
  const reading = tracker.read(file)
  const text = 'bytes' in reading ? decode(reading.bytes)?.text : undefined
  return text ? oxcParser()(file, text).program : undefined
}

/** For each export at the top level of a script, the specifier that it passes on, or nothing if it is its own. */
export function exportSources(file: string, tracker: Tracker): (string | undefined)[] {
  return (programOf(file, tracker)?.body ?? [])
    .filter(({ type }) => type.startsWith('Export') || type === 'TSExportAssignment')
    .filter((one) => one.type !== 'ExportNamedDeclaration' || one.declaration || one.specifiers.length > 0)
    .map((one) => ('source' in one ? one.source?.value : undefined))
}
