import { createUnplugin, type UnpluginInstance } from 'unplugin'
import { factory } from './bundlers/factory'
import type { Options } from './options'

export type { Options }

/** The plugin for every bundler: `corndog.vite()`, `corndog.webpack()` and so on. */
const corndog: UnpluginInstance<Options | undefined, false> = createUnplugin(factory)

export default corndog
