import { readdirSync } from 'node:fs'

/** The names in a folder, in the same order on every system. A folder that cannot be read has none. */
export function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder).sort()
  } catch {
    return []
  }
}
