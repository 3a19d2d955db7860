import type { Plugin } from 'esbuild'
import unplugin from './index'
import type { Options } from './options'

/** Adds a documentation site to esbuild's output. */
const corndog: (options?: Options) => Plugin = unplugin.esbuild

export default corndog
