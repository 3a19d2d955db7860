import { join } from 'node:path'
import { isRecord } from '../base/plain-data'
import type { Tracker } from '../disk/tracker'
import { causeOf } from '../model/diagnostic'
import { decode } from '../source/decode'

/** What a package.json says about the ways into its package. */
export interface Package {
  name?: string
  isPrivate: boolean
  /** The files that each subpath leads to under any condition, in the order written. One that is blocked has none. */
  subpaths: Map<string, string[]>
}

function targetsOf(value: unknown): string[] {
  if (typeof value === 'string') return [value.replace(/^\.\//, '')]
  return typeof value === 'object' && value !== null ? Object.values(value).flatMap(targetsOf) : []
}

function subpathsOf({ exports, source, types, typings, module, main }: Record<string, unknown>): Package['subpaths'] {
  if (exports === undefined || exports === null) {
    const targets = targetsOf([source, types, typings, module, main])
    return new Map([['.', targets.length > 0 ? targets : ['index.js']]])
  }
  const bySubpath =
    isRecord(exports) && Object.keys(exports).some((key) => key.startsWith('.')) ? exports : { '.': exports }
  return new Map(Object.entries(bySubpath).map(([subpath, value]) => [subpath, targetsOf(value)]))
}

/** Reads the package.json in a folder. Nothing if there is none, and the cause if it cannot be read. */
export function readPackage(folder: string, tracker: Tracker): Package | { problem: string } | undefined {
  const reading = tracker.read(join(folder, 'package.json'))
  if ('problem' in reading) return reading.missing ? undefined : reading
  try {
    const json: unknown = JSON.parse(decode(reading.bytes)?.text ?? '')
    if (!isRecord(json)) return { problem: 'it holds no object' }
    return {
      name: typeof json.name === 'string' ? json.name : undefined,
      isPrivate: json.private === true,
      subpaths: subpathsOf(json),
    }
  } catch (error) {
    return { problem: causeOf(error) }
  }
}
