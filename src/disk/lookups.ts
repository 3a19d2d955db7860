import { existsSync, readdirSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { checksum } from '../site/manifest'
import { climb, isInside, packageFolderOf, realPath } from './locations'
import { hasStamp, readAs, type Stamp, stampOf, statOf } from './reading'
import { follow, walk } from './walk'

/** What can be asked about a path: a file's content, whether it is there, where its links lead, or what a folder holds. */
export type Lookup = 'content' | 'presence' | 'target' | 'listing'

/** The folders in which a change would matter, and a description of the changes so far: empty for none. */
export interface Probe {
  folders: string[]
  changes: string
}

/**
 * What a tool that reads the disk by itself has asked of it. Its results hold for as long as the disk gives the same
 * answers, also to what it looked for in vain: a new `w.ts` takes over from `w/index.ts`.
 */
export interface Lookups {
  /** Call it before the tool looks, so that an edit between the two looks counts as a change. */
  note(lookup: Lookup, path: string): void
  clear(): void
  hasChanged(): boolean
  /** For a watcher. It leaves out the build's own output, which must not start another build. */
  probe(isOutput: (path: string) => boolean): Probe
}

interface Answer {
  /** Empty where nothing was found. */
  text: string
  /** While the path has this stamp, its content or listing need not be read again. */
  stamp?: Stamp
  subfolders?: string[]
}

/** The names of the files and the folders in a folder, with links followed. One that cannot be read has none. */
export function entriesIn(folder: string): { files: string[]; directories: string[] } {
  const [files, directories]: [string[], string[]] = [[], []]
  try {
    for (const entry of readdirSync(folder, { withFileTypes: true })) {
      const kind = entry.isSymbolicLink() ? follow(join(folder, entry.name)) : entry
      if (kind?.isFile()) files.push(entry.name)
      else if (kind?.isDirectory()) directories.push(entry.name)
    }
  } catch {
    // The folder is missing, or may not be read.
  }
  return { files: files.sort(), directories: directories.sort() }
}

/** `listed` matches the files that matter in a listing. */
export function createLookups(root: string, listed: RegExp): Lookups {
  type Noted = Map<string, { lookup: Lookup; path: string; answer: Answer }>
  let noted: Noted = new Map()
  /** What was noted before the last `clear`. The tool will ask most of it again, and the stamps save reading it. */
  let earlier: Noted = new Map()

  function answerTo(lookup: Lookup, path: string, old: Answer | undefined): Answer {
    if (lookup === 'target') return { text: realPath(path) }
    const stats = statOf(path)
    if (!('size' in stats)) return { text: '' }
    if (lookup === 'presence') return { text: stats.isDirectory() ? 'folder' : 'file' }
    if (old && hasStamp(stats, old.stamp)) return old
    const stamp = stampOf(stats)
    if (lookup === 'listing') {
      const { files, directories } = entriesIn(path)
      return { text: files.filter((name) => listed.test(name)).join('/'), stamp, subfolders: directories }
    }
    const reading = readAs(path, stats)
    return 'bytes' in reading ? { text: checksum(reading.bytes), stamp } : { text: '' }
  }

  /** Gives the changes, and the folders that are new in a listing. A new folder is a change once it holds a file that matters. */
  function compare(isOutput: (path: string) => boolean): Probe {
    const probe: Probe = { folders: [], changes: '' }
    for (const { lookup, path, answer } of noted.values()) {
      const now = answerTo(lookup, path, answer)
      if (now === answer || isOutput(path)) continue
      if (now.text !== answer.text) probe.changes += `${path}\0${now.text}\0`
      const known = new Set(answer.subfolders)
      const added = (now.subfolders ?? []).filter((name) => !known.has(name) && !/^(?:node_modules|\.git)$/.test(name))
      if (now.text === answer.text && added.length === 0) Object.assign(answer, now)
      for (const start of added.map((name) => join(path, name)).filter((folder) => !isOutput(folder))) {
        const { files, folders } = walk(start, {
          gitignore: false,
          enter: (_, folder) => !isOutput(folder),
          take: (name, file) => listed.test(name) && !isOutput(file),
        })
        probe.folders = probe.folders.concat(folders)
        probe.changes += files.map((file) => `${file}\0`).join('')
      }
    }
    return probe
  }

  function foldersOfNoted(): string[] {
    /** For each folder, whether something was read in it. */
    const folders = new Map<string, boolean>()
    for (const { lookup, path, answer } of noted.values()) {
      const folder = lookup === 'listing' ? path : dirname(path)
      const isRead = lookup === 'listing' || (lookup === 'content' && answer.text !== '')
      folders.set(folder, folders.get(folder) || isRead)
    }
    const realRoot = realPath(root)
    return [...folders].flatMap(([written, isRead]) => {
      const folder = realPath(climb(written, (one) => !existsSync(one)))
      // A package is looked for in every folder up to the top. Those that belong to no project are too busy to watch.
      const isAbove = folder !== realRoot && isInside(folder, realRoot)
      if (isAbove && !isRead && !existsSync(join(folder, 'package.json'))) return []
      // An installed package changes as a whole, so its own folder is watched in place of the many inside it.
      const installed = packageFolderOf(folder)
      return installed && !isInside(installed, realRoot) ? installed : folder
    })
  }

  return {
    note(lookup, path) {
      const key = `${lookup} ${path}`
      if (!noted.has(key)) noted.set(key, { lookup, path, answer: answerTo(lookup, path, earlier.get(key)?.answer) })
    },
    clear() {
      earlier = noted
      noted = new Map()
    },
    hasChanged: () => compare(() => false).changes !== '',
    probe(isOutput) {
      const { folders, changes } = compare(isOutput)
      return { folders: [...folders, ...foldersOfNoted().filter((folder) => !isOutput(folder))], changes }
    },
  }
}
