import { relativePath } from '../disk/locations'
import { refusalOf } from '../disk/private-files'
import { readOnce } from '../disk/reading'
import type { LiveBuilder } from './builder'

/** The names by which SvelteKit, React Router and Remix keep a project's file on the server. */
const SERVER_PATH = /\.(?:server|remote)(?:\.\w+$|\/)|(?:^|\/)(?:lib\/server\/|\+server\.)/

/** A module says so itself by a directive, by a marker package, or by making a function that runs on the server. */
const SERVER_CODE =
  /^\s*['"]use server['"]|^\s*import\s+['"](?:server-only|[\w@/-]+\/server-only)['"]|\bcreateServer(?:Only)?Fn\s*\(/m

/**
 * Why a file that went into the examples must not reach a browser, if it must not. The examples are built without the
 * framework, which would have refused such a file or cut the server's code out of it.
 */
export function reasonToWithhold(file: string, root: string, builder: LiveBuilder): string | undefined {
  const path = relativePath(root, file)
  const refusal = refusalOf(file, root)
  if (refusal) return `it loads ${path}, which ${refusal}`
  if (path.split('/').includes('node_modules')) return undefined
  const reading = readOnce(file)
  const isServers =
    SERVER_PATH.test(path) ||
    builder.isServerFile?.(file) ||
    ('bytes' in reading && SERVER_CODE.test(reading.bytes.toString()))
  return isServers ? `it loads ${path}, which has code for the server alone` : undefined
}
