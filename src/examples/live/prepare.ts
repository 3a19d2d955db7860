import { posix } from 'node:path'
import { extensionOf, folderOf } from '../../base/paths'
import type { Definition, SymbolBlock } from '../../model/document'
import type { Control } from '../../model/live'
import { qualifiedName, symbolsOf } from '../../model/walk'
import { isSingleFile } from '../../source/languages'
import { defaultName } from '../../source/script/file'
import { isScriptLanguage } from '../../source/stated'
import type { Offered } from '../../surface/graph/offered'
import { controlsFor } from './controls'
import type { ExampleModule, Fault, Importer, SoleElement } from './example'
import type { Fence, Shown } from './find'
import { htmlModule, svelteModule, vueModule } from './markup'
import { runnerModule } from './runners'
import { scriptModule } from './script'

/** An example that is ready for the bundler. Paths are from the root. */
export interface Prepared {
  id: string
  fence: Fence
  /** The example's own module, and the number of lines that it has before the example's first. */
  module: { path: string; text: string; added: number }
  runner: { path: string; text: string }
  controls: Control[]
}

/** A documented symbol with the file that declares it, and its name there. */
export interface Declared {
  path: string
  name: string
  symbol: SymbolBlock
}

/** What the examples of a site can see. */
export interface Surroundings {
  offerIn(path: string): Offered
  entries: string[]
  declared: Declared[]
  isScript(path: string): boolean
}

export function declaredIn({ documents, api }: Shown): Declared[] {
  return [
    ...documents.flatMap(({ path, blocks }) =>
      symbolsOf(blocks).map((symbol) => ({ path, symbol, name: qualifiedName(symbol) })),
    ),
    ...(api?.items ?? []).flatMap(({ path, symbols, name, local = name }) =>
      symbols.map((symbol) => ({ path, symbol, name: local + qualifiedName(symbol).slice(name.length) })),
    ),
  ]
}

/** How one file imports another. An absolute path would end up in a bundle's names. */
export const specifierOf = (target: string, importer: string): string =>
  `./${posix.relative(`/${'_/'.repeat(32)}${folderOf(importer)}`, `/${'_/'.repeat(32)}${target}`)}`

function moduleOf({ block, path }: Fence, offered: Offered, around: Surroundings): ExampleModule | Fault {
  const { code, language = '' } = block
  const from = (file: string): string => JSON.stringify(specifierOf(file, path))
  const importer: Importer = (names) =>
    [...names]
      .flatMap((name) => {
        const { file, exported } = offered.get(name) ?? {}
        return file ? `import { ${exported} as ${name} } from ${from(file)};` : []
      })
      .join('')
  const isMarkup = code.trimStart().startsWith('<')
  if (language === 'vue' && isMarkup) return vueModule(code, importer)
  if (language === 'svelte' && /^\s*[<{]/.test(code)) return svelteModule(code, importer)
  if (language === 'html') {
    const definers = around.declared.flatMap(({ path: file, symbol: { component } }) =>
      component?.tagName && code.includes(`<${component.tagName}`) ? (component.registeredIn ?? file) : [],
    )
    const own = around.isScript(path) ? [path] : definers.length > 0 ? [] : around.entries.slice(0, 1)
    return htmlModule(
      code,
      importer,
      [...new Set([...own, ...definers])].map((file) => `import ${from(file)};`).join(''),
    )
  }
  if (!isScriptLanguage(language) && !isSingleFile(`.${language}`))
    return { message: 'its language must be js, jsx, ts, tsx, vue, svelte or html' }
  // A project's loaders may know only the kind of file that it has, so JavaScript in TypeScript's comments counts as that.
  const isTyped = /^[cm]?t/.test(language) || /^[cm]?ts/.test(extensionOf(path)) || isSingleFile(`.${language}`)
  return scriptModule(code, isTyped, importer)
}

/** The rows of the table that says what an element takes: a component's props, or a custom element's attributes. */
function rowsOf({ name }: SoleElement, isHtml: boolean, offered: Offered, declared: Declared[]): Definition[] {
  const [head = '', ...members] = name.split('.')
  const { origin, file } = offered.get(head) ?? {}
  const path = origin && 'path' in origin ? origin.path : file
  const local = [origin?.kind === 'declared' ? origin.local : head, ...members].join('.')
  const found = declared.find(({ symbol: { component }, ...one }) =>
    isHtml
      ? component?.tagName === name
      : component && one.path === path && (one.name === local || isSingleFile(one.path)),
  )
  const part = isHtml ? 'attributes' : 'props'
  return found?.symbol.body.flatMap((one) => (one.type === 'definitions' && one.part === part ? one.rows : [])) ?? []
}

/** Makes the modules of a fence. They lie beside its file, so that its imports and the user's rules work as they do there. */
export function prepare(id: string, fence: Fence, around: Surroundings): Prepared | Fault {
  const { path } = fence
  const offered = around.offerIn(path)
  if (isSingleFile(path)) {
    const name = defaultName(path).replace(/(?:^|\W+)(\w)/g, (_, letter: string) => letter.toUpperCase())
    offered.set(name, { file: path, exported: 'default' })
  }
  const made = moduleOf(fence, offered, around)
  if ('message' in made) return made
  const { kind, element, extension, text, added } = made
  const stem = posix.join(folderOf(path), `corndog-live-${id}`)
  const aliases = (name: string): string | undefined => {
    const [only, other] = around.declared.filter(({ symbol }) => symbol.kind === 'type' && symbol.name === name)
    return other ? undefined : only?.symbol.signature
  }
  return {
    id,
    fence,
    module: { path: `${stem}.${extension}`, text, added },
    runner: { path: `${stem}-run.mjs`, text: runnerModule(kind, `./corndog-live-${id}.${extension}`) },
    controls: element ? controlsFor(element, rowsOf(element, kind === 'html', offered, around.declared), aliases) : [],
  }
}
