import { type Dirent, readdirSync, readFileSync, statSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join, sep } from 'node:path'
import type { Ignore } from 'ignore'
import { isBundleName, MAIN_SCRIPT } from '../dialects/applescriptdoc/bundle'
import { causeOf } from '../model/diagnostic'
import { realPath } from './locations'

const require = createRequire(import.meta.url)

/** Paths are from the start of the walk, with forward slashes. */
export interface WalkRules {
  enter(path: string, folder: string): boolean
  take(path: string, file: string): boolean
  /** Whether to skip what the `.gitignore` files at and below the start list. */
  gitignore: boolean
  /** Whether an AppleScript bundle counts as one file, and is not entered. */
  bundles?: boolean
}

export interface Walked {
  files: string[]
  folders: string[]
  unreadable: { folder: string; problem: string }[]
}

interface Step {
  folder: string
  real: string
  /** Ends with a slash, unless it is empty. */
  prefix: string
  ignores: { prefix: string; rules: Ignore }[]
}

function isIgnored(path: string, { ignores }: Step): boolean {
  // The nearest file that has a rule for the path decides.
  for (const { prefix, rules } of ignores) {
    const { ignored, unignored } = rules.test(path.slice(prefix.length))
    if (ignored || unignored) return ignored
  }
  return false
}

function withGitignore(step: Step): Step {
  const ignore = require('ignore') as typeof import('ignore')
  // Letter case counts on every system, so that the same tree gives the same files everywhere.
  const rules = ignore({ allowRelativePaths: true, ignorecase: false })
  try {
    rules.add(readFileSync(join(step.folder, '.gitignore'), 'utf8'))
  } catch (error) {
    // Without the rules, files that were meant to stay private would be published.
    throw new Error(`its .gitignore cannot be read: ${causeOf(error)}`)
  }
  return { ...step, ignores: [{ prefix: step.prefix, rules }, ...step.ignores] }
}

/** What a symbolic link leads to. */
export function follow(link: string): Pick<Dirent, 'isFile' | 'isDirectory'> | undefined {
  try {
    return statSync(link)
  } catch {
    // It leads nowhere, or to itself.
    return undefined
  }
}

/** The script of a folder that is an AppleScript bundle. */
export function mainScriptOf(folder: string): string | undefined {
  if (!isBundleName(folder)) return undefined
  const main = join(folder, MAIN_SCRIPT)
  return follow(main)?.isFile() ? main : undefined
}

/** Lists the files below a folder. Symbolic links are followed last and each real folder is read once, so loops end. */
export function walk(start: string, rules: WalkRules): Walked {
  const walked: Walked = { files: [], folders: [], unreadable: [] }
  const seen = new Set<string>()
  const realStart = realPath(start)
  const steps: Step[] = [{ folder: start, real: realStart, prefix: '', ignores: [] }]
  const links: Step[] = []

  /** Takes a bundle's script, which a rule may name by the bundle's path or by its own. */
  function takeBundle(path: string, folder: string, main: string, step: Step): void {
    const inner = `${path}/${MAIN_SCRIPT}`
    if (!(rules.take(path, main) || rules.take(inner, main)) || isIgnored(inner, step)) return
    walked.files.push(main)
    for (let above = main; above.length > folder.length; above = dirname(above)) walked.folders.push(dirname(above))
  }

  function read(at: Step): void {
    const entries = readdirSync(at.folder, { withFileTypes: true })
    const step =
      rules.gitignore && entries.some((entry) => entry.name === '.gitignore' && entry.isFile()) ? withGitignore(at) : at
    const base = at.folder.endsWith(sep) ? at.folder : at.folder + sep
    for (const entry of entries) {
      const [path, file] = [step.prefix + entry.name, base + entry.name]
      const kind = entry.isSymbolicLink() ? follow(file) : entry
      const main = rules.bundles && kind?.isDirectory() && mainScriptOf(file)
      if (main) takeBundle(path, file, main, step)
      else if (kind?.isFile()) {
        if (rules.take(path, file) && !isIgnored(path, step)) walked.files.push(file)
      } else if (kind?.isDirectory() && !/^(?:node_modules|\.git)$/.test(entry.name)) {
        if (!rules.enter(path, file) || isIgnored(`${path}/`, step)) continue
        const next = { ...step, folder: file, prefix: `${path}/` }
        if (kind === entry) steps.push({ ...next, real: join(step.real, entry.name) })
        else links.push({ ...next, real: realPath(file) })
      }
    }
  }

  for (let step = steps.pop(); step; step = steps.pop() ?? links.shift()) {
    // A link to a folder above the start would lead through all that lies beside the start.
    if (seen.has(step.real) || (step.prefix && realStart.startsWith(step.real + sep))) continue
    seen.add(step.real)
    walked.folders.push(step.folder)
    try {
      read(step)
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException
      if (code !== 'ENOENT' && code !== 'ENOTDIR')
        walked.unreadable.push({ folder: step.folder, problem: causeOf(error) })
    }
  }
  return walked
}
