import { type ContentTest, createStaging, hasContent } from './staging'

/** Writes files by absolute path, all or none, and leaves those alone that already have their content. Returns those it wrote. */
export type Writer = (files: Iterable<[file: string, bytes: Uint8Array]>) => string[]

export function createWriter(): Writer {
  let written = new Map<string, Uint8Array>()
  let writtenAt = 0

  /** A file that nobody has touched since we wrote it need not be read. */
  const isSame: ContentTest = (file, bytes, { ctimeMs }) => {
    const known = ctimeMs <= writtenAt ? written.get(file) : undefined
    return known ? known === bytes || Buffer.compare(known, bytes) === 0 : hasContent(file, bytes)
  }

  return (files) => {
    const next = new Map(files)
    const staging = createStaging(isSame)
    for (const [file, bytes] of next) staging.add(file, bytes)
    const changed = staging.commit([...next.keys()])
    written = next
    writtenAt = Date.now() + 1
    return changed
  }
}
