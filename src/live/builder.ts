import { isBuiltin } from 'node:module'

/** What a bundler is asked to build: one classic script, because browsers load no module from `file://`. */
export interface LiveJob {
  /** The absolute path of the module to start from. */
  entry: string
  /** The modules that exist only in memory, by absolute path. The entry is one of them. */
  modules: ReadonlyMap<string, string>
  /** The source of each of the project's packages, by the name that users import. */
  aliases: ReadonlyMap<string, string>
  /** The absolute path of the module that `live.setup` names. */
  setup?: string
}

/** Why a build failed, and where if the bundler says so. */
export interface LiveFailure {
  message: string
  file?: string
  line?: number
}

export interface LiveResult {
  /** The script is `SCRIPT`. Each stylesheet is applied with it, and any other file is the script's to ask for. */
  files: Map<string, Uint8Array>
  /** Where a dev server serves the entry as a module. The frame imports it after it has run the script. */
  entryUrl?: string
  /** The absolute paths of the files that went into it. */
  loaded: string[]
  failures: LiveFailure[]
}

/** A separate build with the user's bundler and configuration, or else the running dev server. It writes nothing. */
export interface LiveBuilder {
  build(job: LiveJob): Promise<LiveResult>
  /** The files that the app's framework keeps on its server, in whole or in part, though their names do not say so. */
  isServerFile?(file: string): boolean
}

export const SCRIPT = 'examples.js'

/** The name of the module that loads the examples, without its extension. */
export const ENTRY_NAME = 'corndog-live'

/** Whether an import names a package, as `react` does, and not a path, a URL or a module of Node. */
export const isPackageImport = (specifier: string): boolean => /^[\w@][^:]*$/.test(specifier) && !isBuiltin(specifier)
