import { isUtf8 } from 'node:buffer'
import { readFileSync } from 'node:fs'
import { extname, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { type Loader, lilconfig } from 'lilconfig'
import { isRecord } from '../base/plain-data'
import { shownPath } from '../disk/locations'
import { rootFolder } from '../disk/search'
import { CorndogError, causeOf, diagnostic, formatDiagnostic, UsageError } from '../model/diagnostic'
import { checkOptions } from '../option-checks'
import type { Options } from '../options'
import { type Fault, jsonFault, optionPosition, scriptFault } from './config-faults'

/** A config file that has been read and checked. */
export interface ConfigFile {
  /** Absolute. */
  file: string
  /** As they are written. */
  options: Options
}

function broken(file: string, { at, cause }: Fault): CorndogError {
  return new CorndogError(formatDiagnostic(diagnostic('error', shownPath(file), at, cause)))
}

/** Checks one option at a time, so that an error can name the line of the wrong one. */
async function checked(file: string, text: string, options: unknown): Promise<ConfigFile> {
  if (!isRecord(options)) {
    const cause = `the file must ${extname(file) === '.json' ? 'hold' : 'have as its default export'} an object of options`
    throw broken(file, { at: { line: 1 }, cause })
  }
  for (const [name, value] of Object.entries(options)) {
    try {
      checkOptions({ [name]: value })
      if (name === 'root' && typeof value === 'string') rootFolder(shownPath(resolve(file, '..', value)) || '.')
    } catch (error) {
      throw broken(file, { at: await optionPosition(file, text, name), cause: causeOf(error) })
    }
  }
  return { file, options }
}

/** Node and lilconfig read any file as UTF-8, and would turn the letters of another encoding into `\ufffd`. */
function checkEncoding(file: string, text: string): void {
  if (isUtf8(readFileSync(file))) return
  const line = text.slice(0, text.indexOf('\ufffd')).split('\n').length
  throw broken(file, { at: { line }, cause: 'the file is not in UTF-8; save it in that encoding' })
}

/** lilconfig's own loader runs a script a second time when it fails, and then reports the second failure. */
const loadScript: Loader = async (file, text) => {
  checkEncoding(file, text)
  const loaded: unknown = await import(pathToFileURL(file).href)
    .then((module) => module.default)
    .catch(async (error) => {
      throw broken(file, await scriptFault(file, text, error))
    })
  return checked(file, text, loaded)
}

const loadJson: Loader = (file, content) => {
  checkEncoding(file, content)
  const text = content.replace(/^\ufeff/, '')
  const fault = jsonFault(text)
  if (fault) throw broken(file, fault)
  return checked(file, text, JSON.parse(text))
}

const LOADERS = { '.js': loadScript, '.mjs': loadScript, '.cjs': loadScript, '.json': loadJson }
const EXTENSIONS = Object.keys(LOADERS)

/** Reads the file that `--config` names, or else the `corndog.config` of the working folder, if there is one. */
export async function readConfigFile(named: string | undefined): Promise<ConfigFile | undefined> {
  if (named !== undefined && !EXTENSIONS.includes(extname(named)))
    throw new UsageError(`--config ${named} must end with one of ${EXTENSIONS.join(', ')}`)
  const explorer = lilconfig('corndog', {
    searchPlaces: EXTENSIONS.map((extension) => `corndog.config${extension}`),
    // A config is a program, and one in a folder above may be somebody else's.
    stopDir: process.cwd(),
    ignoreEmptySearchPlaces: false,
    loaders: LOADERS,
  })
  const found = await (named === undefined ? explorer.search() : explorer.load(resolve(named))).catch((error) => {
    if (error instanceof CorndogError) throw error
    throw new CorndogError(`cannot read the config file ${named ?? 'of this folder'}: ${causeOf(error)}`)
  })
  if (found?.isEmpty) throw broken(found.filepath, { at: { line: 1 }, cause: 'the file is empty' })
  return found?.config as ConfigFile | undefined
}
