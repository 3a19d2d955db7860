import { causeOf, type Diagnostic, diagnostic } from '../../model/diagnostic'
import type { Extraction } from '../../surface/extraction'

/** Does some work on one file. An exception gives no result, and an error in `failures` that names the file. */
export async function guarded<T>(path: string, failures: Diagnostic[], work: () => Promise<T>): Promise<T | undefined> {
  try {
    return await work()
  } catch (error) {
    const message = `reading the file failed: ${causeOf(error)}. To build without it, name it in exclude`
    failures.push(diagnostic('error', path, { line: 1 }, message))
    return undefined
  }
}

/** The same for work that gives a file's documentation. The error takes the place of that. */
export async function guardedPage(path: string, work: () => Promise<Extraction>): Promise<Extraction> {
  const diagnostics: Diagnostic[] = []
  return (await guarded(path, diagnostics, work)) ?? { diagnostics }
}
