import {
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmdirSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
} from 'node:fs'
import { dirname, join, relative, sep } from 'node:path'
import { CorndogError, causeOf } from '../model/diagnostic'
import { climb } from './locations'
import { retryWhileHeld } from './retry'

/** Files that wait on the disk under temporary names, so that all of them take their places or none. */
export interface Staging {
  /** Is done with the bytes when it returns. A failure is reported by `commit`, if the file is still wanted then. */
  add(file: string, bytes: Uint8Array): void
  /** Puts these files in their places, in this order, and discards the others. Returns those that changed. */
  commit(files: string[]): string[]
  /** Removes what was not committed, and the folders that were made for it. */
  discard(): void
}

/** Whether a file of the right size has these bytes. */
export type ContentTest = (file: string, bytes: Uint8Array, stats: Stats) => boolean

export const hasContent = (file: string, bytes: Uint8Array): boolean => readFileSync(file).equals(bytes)

const TEMPORARY = /^\.corndog-(\d+)-\d+\.tmp$/

export const isTemporary = (name: string): boolean => TEMPORARY.test(name)

export function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0)
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM'
  }
}

function quietly(tidy: () => void): void {
  try {
    tidy()
  } catch {
    // It is gone already, or is not ours to remove.
  }
}

/** A run that was killed leaves its temporary files behind. */
function removeLeftovers(folder: string): void {
  for (const name of readdirSync(folder)) {
    const pid = TEMPORARY.exec(name)?.[1]
    if (pid && !isRunning(Number(pid))) rmSync(join(folder, name))
  }
}

/** Removes what a killed run left in a folder below `top`, and the folders that this leaves empty. */
export function sweep(folder: string, top: string): void {
  quietly(() => {
    removeLeftovers(folder)
    for (let inner = folder; relative(top, inner) !== ''; inner = dirname(inner)) rmdirSync(inner)
  })
}

export function writeError(file: string, error: unknown): CorndogError {
  const isBlocked = (error as NodeJS.ErrnoException).code === 'EEXIST'
  return new CorndogError(
    `cannot write ${relative('', file)}: ${isBlocked ? 'a file is in the place of its folder' : causeOf(error)}`,
  )
}

/** Takes absolute paths. A file that already has its content is left alone. */
export function createStaging(isSame: ContentTest = hasContent): Staging {
  const staged = new Map<string, string>()
  const failures = new Map<string, unknown>()
  /** For each folder, the outermost one that had to be made for it. */
  const made = new Map<string, string | undefined>()
  const swept = new Set<string>()
  let count = 0

  function isCurrent(file: string, bytes: Uint8Array): boolean {
    const stats = statSync(file, { throwIfNoEntry: false })
    if (stats?.isDirectory()) throw new Error('it is a folder')
    return stats?.size === bytes.length && isSame(file, bytes, stats)
  }

  function stage(file: string, bytes: Uint8Array): void {
    const folder = dirname(file)
    if (!made.has(folder)) made.set(folder, mkdirSync(folder, { recursive: true }))
    if (!made.get(folder) && isCurrent(file, bytes)) return
    if (!swept.has(folder)) quietly(() => removeLeftovers(folder))
    swept.add(folder)
    const temporary = `${folder}${sep}.corndog-${process.pid}-${count++}.tmp`
    staged.set(file, temporary)
    writeFileSync(temporary, bytes)
  }

  function drop(file: string): void {
    const temporary = staged.get(file)
    if (temporary) quietly(() => rmSync(temporary))
    staged.delete(file)
    failures.delete(file)
  }

  function discard(): void {
    if (staged.size === 0) return
    for (const file of staged.keys()) drop(file)
    for (const [folder, outermost] of [...made].reverse()) {
      if (!outermost) continue
      quietly(() =>
        climb(folder, (inner) => {
          rmdirSync(inner)
          return inner !== outermost
        }),
      )
    }
  }

  return {
    add(file, bytes) {
      drop(file)
      try {
        stage(file, bytes)
      } catch (error) {
        failures.set(file, error)
      }
    },
    commit(files) {
      let current = ''
      try {
        for (current of files) if (failures.has(current)) throw failures.get(current)
        const changed = files.filter((file) => staged.has(file))
        for (current of changed) {
          retryWhileHeld(() => renameSync(staged.get(current) as string, current))
          staged.delete(current)
        }
        return changed
      } catch (error) {
        throw writeError(current, error)
      } finally {
        discard()
      }
    },
    discard,
  }
}
