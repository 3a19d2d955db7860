import nodeFs from 'node:fs'

/** What a bundler wrote of a site, and when it was done. */
export interface Written {
  files: ReadonlyMap<string, Uint8Array>
  at: number
}

export const writtenNow = (files: Written['files']): Written => ({ files, at: Date.now() + 1 })

/**
 * The files that a watching bundler must be given. It handles whatever is emitted, so a file that is still on the disk
 * as it left it is not among them.
 */
export function unwritten(
  files: Written['files'],
  folder: string,
  written: Written | undefined,
  fs: Pick<typeof nodeFs, 'statSync'> = nodeFs,
): Written['files'] {
  const statOf = (file: string): nodeFs.Stats | undefined => {
    try {
      return fs.statSync(file, { throwIfNoEntry: false })
    } catch {
      return undefined
    }
  }
  if (!written || !statOf(folder)) return files
  const wanted = new Map<string, Uint8Array>()
  files.forEach((bytes, path) => {
    const stats = written.files.get(path) === bytes ? statOf(`${folder}/${path}`) : undefined
    if (stats?.size !== bytes.length || stats.ctimeMs > written.at) wanted.set(path, bytes)
  })
  return wanted
}
