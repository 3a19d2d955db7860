import { spawnSync } from 'node:child_process'
import { existsSync, mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { CorndogError } from '../model/diagnostic'
import { isInside, relativePath } from './locations'
import { MOST_BYTES } from './reading'

/** The files that an API can be read from. */
const SOURCES = /\.(?:[cm]?[jt]s|[jt]sx|vue|svelte|astro|jsonc?|ya?ml)$|(?:^|\/)\.gitignore$/

function git(folder: string, args: string[], input?: string): Buffer | undefined {
  // A partial clone would fetch what it lacks.
  const env = { ...process.env, GIT_NO_LAZY_FETCH: '1', GIT_OPTIONAL_LOCKS: '0' }
  const { status, stdout } = spawnSync('git', args, { cwd: folder, env, input, maxBuffer: Infinity })
  return status === 0 ? stdout : undefined
}

const lineOf = (output: Buffer | undefined): string | undefined => output?.toString().replace(/\n$/, '')

/** The commit that a ref names in the repository around a folder, if there is one. */
export function commitOf(ref: string, folder: string): string | undefined {
  return ref.startsWith('-') ? undefined : lineOf(git(folder, ['rev-parse', '--verify', '--quiet', `${ref}^{commit}`]))
}

/** Git's objects are read as they are. A checkout would run filters and change the index, and an archive may leave files out. */
function writeTree(commit: string, top: string, into: string): string[] {
  const rows = (git(top, ['ls-tree', '-r', '-l', '-z', commit])?.toString() ?? '').split('\0')
  const files = rows.flatMap((row) => {
    const [, mode, id = '', size, path = ''] = /^(\d+) blob (\w+) +(\d+)\t(.*)$/s.exec(row) ?? []
    const isLink = mode === '120000'
    const isWanted = (isLink || SOURCES.test(path)) && Number(size) <= MOST_BYTES && isInside(into, join(into, path))
    return isWanted ? { id, path, isLink, size: Number(size) } : []
  })
  const contents = git(top, ['cat-file', '--batch=%(objectname)'], files.map(({ id }) => `${id}\n`).join(''))
  const expected = files.reduce((sum, { id, size }) => sum + id.length + size + 2, 0)
  if (files.length === 0 || contents?.length !== expected)
    throw new CorndogError(
      `git cannot give the sources of ${commit.slice(0, 10)}; a partial clone must fetch them first`,
    )
  const links: [target: string, file: string][] = []
  let at = 0
  for (const { id, path, isLink, size } of files) {
    const bytes = contents.subarray(at + id.length + 1, at + id.length + 1 + size)
    at += id.length + size + 2
    mkdirSync(dirname(join(into, path)), { recursive: true })
    if (isLink) links.push([bytes.toString(), join(into, path)])
    else writeFileSync(join(into, path), bytes)
  }
  // Links come last, so that nothing is written through one. Git on Windows does not make them either.
  for (const [target, file] of process.platform === 'win32' ? [] : links) symlinkSync(target, file)
  return files.map(({ path }) => path)
}

/** Lends a temporary copy of a folder as it was at a commit. The copy uses the dependencies that are installed now. */
export async function withFolderAt<T>(commit: string, folder: string, use: (copy: string) => Promise<T>): Promise<T> {
  const top = realpathSync(lineOf(git(folder, ['rev-parse', '--show-toplevel'])) ?? folder)
  const copy = realpathSync(mkdtempSync(join(tmpdir(), 'corndog-')))
  try {
    const own = relativePath(top, realpathSync(folder))
    const manifests = writeTree(commit, top, copy).filter((path) => /(?:^|\/)package\.json$/.test(path))
    for (const path of new Set(['.', ...manifests.map(dirname)])) {
      const [installed, link] = [top, copy].map((base) => join(base, path, 'node_modules')) as [string, string]
      if (existsSync(installed) && !existsSync(link)) symlinkSync(installed, link, 'junction')
    }
    if (!existsSync(join(copy, own)))
      throw new CorndogError(`the folder ${own} does not exist in ${commit.slice(0, 10)}`)
    return await use(join(copy, own))
  } finally {
    rmSync(copy, { recursive: true, force: true })
  }
}
