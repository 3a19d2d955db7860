import { suggestion } from '../../base/nearest'
import { quote, UsageError } from '../../model/diagnostic'
import { type Options, resolveOptions, type Settings } from '../../options'

/** The options of the Vitest plugin. `include` and `exclude` choose the files whose examples run. */
export interface ExampleOptions extends Pick<Options, 'include' | 'exclude' | 'entries' | 'tags'> {
  /**
   * Also runs the examples that state no result.
   * @default false
   */
  all?: boolean
  /**
   * Also checks a bare result, as in `twice(2) // 4`, and runs the examples that import `node:assert`.
   * @default false
   */
  implicit?: boolean
  /**
   * Code that runs before each example, and whose names the example may use. Its paths are from the root.
   * @default none
   */
  setup?: string
}

const NAMES = ['include', 'exclude', 'entries', 'tags', 'all', 'implicit', 'setup']

/** Checks the options, and gives the settings by which files are read. */
export function settingsFor(options: ExampleOptions): Settings {
  const { all, implicit, setup, ...shared } = options
  const unknown = Object.keys(options).find((name) => !NAMES.includes(name))
  if (unknown) throw new UsageError(`unknown option "${unknown}"${suggestion(unknown, NAMES, quote)}`)
  for (const [name, value] of Object.entries({ all, implicit }))
    if (value !== undefined && typeof value !== 'boolean')
      throw new UsageError(`the option "${name}" must be true or false`)
  if (setup !== undefined && typeof setup !== 'string')
    throw new UsageError('the option "setup" must be a string of code')
  return resolveOptions({ ...shared, dialects: ['corndog', 'jsdoc'] })
}
