import { existsSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import type { Compiler, LoaderContext } from 'webpack'
import type { Options } from '../../options'
import { createInstance, type Instance, useBundlerRoot } from '../shared/instance'
import { createStripper, type Stripper } from '../shared/strip'

/** The loader may run in another process, as under thread-loader, so its options are plain data. */
type LoaderOptions = Pick<Options, 'root' | 'include' | 'exclude' | 'languages' | 'capture'>

/** The text that a module without a file had before it was stripped, by its id. */
export const unstripped = new Map<string, string>()

export function addStripLoader(instance: Instance, compiler: Compiler): void {
  const stripper = createStripper(instance)
  if (!stripper) return
  const { include, exclude, languages, capture } = instance.options
  const options: LoaderOptions = { root: instance.root, include, exclude, languages, capture }
  const loader = fileURLToPath(new URL('strip-loader.cjs', import.meta.url))
  compiler.options.module.rules.unshift({ enforce: 'pre', test: stripper.filter, use: [{ loader, options }] })
}

const strippers = new Map<string, Stripper | undefined>()

export function stripLoader(this: LoaderContext<LoaderOptions>, code: string, map?: string): void {
  const done = this.async()
  const options = this.getOptions()
  const key = JSON.stringify(options)
  if (!strippers.has(key)) {
    const instance = createInstance({ ...options, strip: true })
    useBundlerRoot(instance, '')
    strippers.set(key, createStripper(instance))
  }
  if (!existsSync(this.resourcePath)) unstripped.set(this.resource, code)
  strippers
    .get(key)
    ?.strip(code, this.resource)
    .then((result) => done(null, result?.code ?? code, result ? JSON.parse(result.map.toString()) : map), done)
}
