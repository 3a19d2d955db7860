import { relativePath } from '../../disk/locations'
import { refusalOf } from '../../disk/private-files'
import { readOnce, textIn } from '../../disk/reading'
import { BUILT_IN_LANGUAGES, languageOf } from '../../source/languages'
import { declaresServer, readUsage } from '../../surface/graph/usage'
import type { LiveBuilder } from './builder'

/** The names by which SvelteKit, React Router and TanStack Start keep a project's file on the server. */
const SERVER_PATH = /\.(?:server|remote)(?:\.\w+$|\/)|(?:^|\/)(?:lib\/server\/|\+server\.)/

/** Whether a file's author has marked it as the server's. No build can tell that of a file which the app does not use yet. */
function isMarked(file: string, path: string): boolean {
  if (SERVER_PATH.test(path)) return true
  const language = languageOf(path, BUILT_IN_LANGUAGES)
  const text = language?.kind === 'script' ? textIn(readOnce(file)) : undefined
  const usage = language && text && /server/i.test(text) ? readUsage(text, language.name) : undefined
  const imports = [...(usage?.imports.values() ?? [])]
  return declaresServer(usage) || imports.some(({ imported }) => /^createServer(?:Only)?Fn$/.test(imported))
}

/**
 * Why a file that went into the examples must not reach a browser, if it must not. `codes` is what they hold of it. The
 * examples are built without the framework, which would have refused such a file or cut the server's code out of it.
 */
export function reasonToWithhold(
  file: string,
  root: string,
  builder: LiveBuilder,
  codes: string[],
): string | undefined {
  const path = relativePath(root, file)
  const refusal = refusalOf(file, root)
  if (refusal) return `it loads ${path}, which ${refusal}`
  if (path.split('/').includes('node_modules')) return undefined
  const isServers = isMarked(file, path) || builder.isServerCode?.(file, codes)
  return isServers ? `it loads ${path}, which has code for the server alone` : undefined
}
