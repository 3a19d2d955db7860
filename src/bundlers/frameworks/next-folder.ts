import { basename, dirname } from 'node:path'
import { fileURLToPath } from 'node:url'

/**
 * The folder of the Next config that is running. Next does not tell a config where it lies, and after `next build web`
 * that is not the working folder, so the callers' files are asked.
 */
export function configFolder(): string {
  const { prepareStackTrace, stackTraceLimit } = Error
  Error.stackTraceLimit = Infinity
  Error.prepareStackTrace = (_, sites) => sites.map((site) => site.getFileName() ?? '').join('\0')
  const names = (new Error().stack ?? '').split('\0')
  Object.assign(Error, { prepareStackTrace, stackTraceLimit })
  const files = names.map((name) => (name.startsWith('file:') ? fileURLToPath(name) : name))
  const config = files.findLast((file) => basename(file).startsWith('next.config.'))
  return config ? dirname(config) : process.cwd()
}
