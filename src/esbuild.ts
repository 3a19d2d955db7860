import type { Plugin } from 'esbuild'
import unplugin, { type Options } from './index'

/** Adds a documentation site to esbuild's output. */
const corndog: (options?: Options) => Plugin = unplugin.esbuild

export default corndog
