// Builds that share a docs folder take turns to write it. Each puts down a claim under a name of its own, and goes on only
// if it then sees no other. No two ever use one name, so removing the claim of a killed build cannot remove a live one.
import { mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs'
import { hostname } from 'node:os'
import { join } from 'node:path'
import { threadId } from 'node:worker_threads'
import { shortHash } from '../model/anchors'
import { ASSET_FOLDER } from '../render/site-frame'
import { statOf } from './reading'
import { pause, retryWhileHeld } from './retry'
import { isRunning, writeError } from './staging'

const CLAIM = /^\.corndog-(\w+)-(\d+)-\d+\.lock$/
const HOST = shortHash(hostname())
const OWN = `.corndog-${HOST}-${process.pid}-${threadId}.lock`

/** A process of another machine or container cannot be asked whether it runs, and a process's number is used again. */
const LONGEST_TURN_MS = 60_000

function claimsIn(folder: string): string[] {
  try {
    return readdirSync(folder).filter((name) => CLAIM.test(name) && name !== OWN)
  } catch {
    // Nothing has been written yet.
    return []
  }
}

function isLive(folder: string, claim: string): boolean {
  const [, host, pid] = CLAIM.exec(claim) ?? []
  const stats = statOf(join(folder, claim))
  const isRecent = 'mtimeMs' in stats && Math.abs(Date.now() - stats.mtimeMs) < LONGEST_TURN_MS
  return isRecent && (host !== HOST || isRunning(Number(pid)))
}

const isClaimed = (folder: string): boolean => claimsIn(folder).some((claim) => isLive(folder, claim))

/** Returns once no other build is writing a docs folder. It changes nothing on the disk. */
export function waitForWriters(docsFolder: string): void {
  while (isClaimed(join(docsFolder, ASSET_FOLDER))) pause(10)
}

/** Runs `write` while no other process or thread does so for the same docs folder. */
export function withLock<T>(docsFolder: string, write: () => T): T {
  const folder = join(docsFolder, ASSET_FOLDER)
  const remove = (claim: string): void => retryWhileHeld(() => rmSync(join(folder, claim), { force: true }))
  try {
    for (;;) {
      waitForWriters(docsFolder)
      mkdirSync(folder, { recursive: true })
      retryWhileHeld(() => writeFileSync(join(folder, OWN), ''))
      if (!isClaimed(folder)) break
      remove(OWN)
      // Two builds that claimed at the same moment must not do so again.
      pause(Math.random() * 20)
    }
    for (const claim of claimsIn(folder)) if (!isLive(folder, claim)) remove(claim)
  } catch (error) {
    throw writeError(folder, error)
  }
  try {
    return write()
  } finally {
    remove(OWN)
  }
}
